(** * The rejecting sink as a state

    The paper's reduction needs a complete automaton: a token must last until
    the word leaves the safety automaton. *)

From Coq Require Import Arith Lia List Classical FunctionalExtensionality.
From HistDet Require Import Automata Games Runs Strategies Simulation.
From HistDet.Definitions Require Import Universal.

(** Eve translates each of Adam's moves by [g], and her answer back by [h]. *)
Lemma token_game_through {L Q P} (s : strategy L (list (move Q)) Q) (g : move P -> move Q)
    (h : word L -> run Q -> run P) (B : automaton L P) k :
  (forall w w' r r' n, agree (S n) w w' -> r n = r' n -> h w r n = h w' r' n) ->
  (forall w (r : nat -> run P) j, j < k -> accepting_run B w (r j) ->
     accepting_run B w (h w (play s w (fun i => map (fun j => g (r j i)) (seq 0 k))))) ->
  wins_token_game k B.
Proof.
  intros Hcausal Hwins. destruct (strategy_against s (map g)) as [t Ht].
  destruct (step_causal_strategy nil (fun w x => h w (play t w x))) as [u Hu].
  { intros w w' x x' n Hw Hx. now apply Hcausal, play_step_causal. }
  exists u. intros w r (j & Hj & Hr). rewrite Hu, Ht.
  rewrite (functional_extensionality _ _ (fun i => map_map _ g _)).
  now apply (Hwins w r j).
Qed.

Section Sink.
  Context {L Q : Type} (A : automaton L Q).

  Definition with_sink : automaton L (option Q) := {|
    initial := Some (initial A);
    transition x a c y :=
      match x, y with
      | Some p, Some q => transition A p a c q
      | Some p, None => stuck A p a /\ c = 1
      | None, Some _ => False
      | None, None => c = 1
      end
  |}.

  Lemma with_sink_complete : complete with_sink.
  Proof.
    intros [p|] a; [|now exists 1, None].
    destruct (classic (exists c q, transition A p a c q)) as [(c & q & H)|H].
    - now exists c, (Some q).
    - exists 1, None. split; [|easy]. intros c q Hstep. eauto.
  Qed.

  Lemma with_sink_buchi : buchi A -> buchi with_sink.
  Proof. intros H [p|] a c [q|]; simpl; [apply H|tauto..]. Qed.

  Lemma sink_rejects w : ~ accepts (from with_sink None) w.
  Proof.
    intros (r & Hrun & c & [half Heven] & Hoften & _).
    assert (Hstays : forall i, state_at (from with_sink None) r i = None).
    { induction i as [|i IH]; [easy|]. specialize (Hrun i). unfold legal in Hrun.
      rewrite IH in Hrun. simpl in *. now destruct (target (r i)). }
    destruct (Hoften 0) as (i & _ & Hc). specialize (Hrun i). unfold legal in Hrun.
    rewrite Hstays in Hrun. simpl in Hrun. destruct (target (r i)); lia.
  Qed.

  Let embed (m : move Q) := Move (priority m) (Some (target m)).

  Let extract (m : move (option Q)) :=
    Move (priority m) match target m with Some q => q | None => initial A end.

  Lemma embed_accepting p w r :
    accepting_run (from A p) w r ->
    accepting_run (from with_sink (Some p)) w (fun i => embed (r i)).
  Proof.
    intros [Hrun Hparity]. split; [|exact Hparity]. intros i. specialize (Hrun i). now destruct i.
  Qed.

  Lemma extract_accepting p w r :
    accepting_run (from with_sink (Some p)) w r ->
    accepting_run (from A p) w (fun i => extract (r i)).
  Proof.
    intros Hr. split; [|apply Hr].
    assert (Hstate : forall i, state_at (from with_sink (Some p)) r i
                               = Some (state_at (from A p) (fun i => extract (r i)) i)).
    { intros [|i]; [easy|]. apply (accepting_run_suffix _ _ _ (S i)) in Hr. simpl in *.
      destruct (target (r i)); [easy|]. edestruct sink_rejects. eexists. exact Hr. }
    intros i. pose proof (proj1 Hr i) as Hstep. unfold legal in Hstep.
    change (target (r i)) with (state_at (from with_sink (Some p)) r (S i)) in Hstep.
    now rewrite !Hstate in Hstep.
  Qed.

  Lemma with_sink_equivalent p : equivalent (from with_sink (Some p)) (from A p).
  Proof.
    split; intros [r Hr]; eexists; [apply extract_accepting|apply embed_accepting]; exact Hr.
  Qed.

  Lemma simulates_with_sink : simulates A with_sink.
  Proof.
    apply (simulates_intro _ _ (fun _ r i => extract (r i)));
      [|apply (extract_accepting (initial A))].
    intros _ _ r r' n _ H. now rewrite H by lia.
  Qed.

  Lemma with_sink_sd : semantically_deterministic A -> semantically_deterministic with_sink.
  Proof.
    intros Hsd [p|] a c [q|] Hstep w.
    - rewrite (with_sink_equivalent p _), (with_sink_equivalent q _). exact (Hsd _ _ _ _ Hstep w).
    - rewrite (with_sink_equivalent p _), accepts_prepend. split; [now intros H%sink_rejects|].
      intros (c' & q & H & _). destruct (proj1 Hstep _ _ H).
    - destruct Hstep.
    - split; now intros H%sink_rejects.
  Qed.

  Lemma with_sink_tokens k : wins_token_game k A -> wins_token_game k with_sink.
  Proof.
    intros [s Hs]. apply (token_game_through s extract (fun _ r i => embed (r i))); [congruence|].
    intros w r j Hj Hr. apply (embed_accepting (initial A)), (Hs w (fun j i => extract (r j i))).
    exists j. split; [exact Hj|]. exact (extract_accepting (initial A) _ _ Hr).
  Qed.
End Sink.
