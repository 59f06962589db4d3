(** * States that accept no word *)

From Coq Require Import Arith NArith List Bool Lia.
From HistDet Require Import Automata Games.
From HistDet.Certificate Require Import Tables Listing Measure.

Definition empty_states := list (N * measure).

Definition check_empty (t : listing) (empty : empty_states) :=
  let measures := table_of empty in
  forallb (fun e =>
    match get measures (source e), get measures (dest e) with
    | None, _ => true
    | Some _, None => false
    | Some m, Some m' => descends rejects (fun _ => colour e) m m'
    end) (edges t).

(** [t] without its transitions into [empty]. *)
Definition prune (t : listing) (empty : empty_states) :=
  let measures := table_of empty in
  Listing (start t)
    (filter_map (fun e => if get measures (dest e) then None else Some e) (edges t)).

Lemma prune_In t empty e :
  In e (edges (prune t empty)) <-> In e (edges t) /\ get (table_of empty) (dest e) = None.
Proof.
  simpl. rewrite filter_map_In. split.
  - intros (u & Hin & Hu). destruct (get _ (dest u)) eqn:Hget; [easy|]. now injection Hu as <-.
  - intros [Hin Hget]. exists e. now rewrite Hget.
Qed.

Section Sound.
  Variables (t : listing) (empty : empty_states).
  Hypothesis checked : check_empty t empty = true.

  Lemma avoids_empty w r n :
    accepting_run (automaton_of t) w r -> get (table_of empty) (target (r n)) = None.
  Proof.
    intros [Hrun Hparity]. pose (found i := get (table_of empty) (target (r i))).
    pose (m i := match found i with Some x => x | None => nil end).
    pose (seen i (_ : N) := N.of_nat (priority (r (S i)))).
    assert (Hstep : forall i, found i = Some (m i) ->
      found (S i) = Some (m (S i)) /\ descends rejects (seen i) (m i) (m (S i)) = true).
    { intros i Hi. pose proof (forallb_In _ _ _ checked (Hrun (S i))) as H. simpl in H.
      fold (found i) (found (S i)) in H. rewrite Hi in H. unfold m at 1 3.
      now destruct (found (S i)). }
    fold (found n). destruct (found n) eqn:Hn; [exfalso|easy].
    assert (Hstays : forall i, n <= i -> found i = Some (m i)).
    { induction 1; [unfold m; now rewrite Hn|now apply Hstep]. }
    destruct (progress rejects seen (map snd empty) m n) as (j & c & [_ Hodd]%andb_prop & Htop).
    { intros i Hi%Hstays. split; [|now apply Hstep]. now apply table_of_In, (in_map snd) in Hi. }
    apply (Runs.parity_tail _ (fun i => priority (r (S i))) 1 0) in Hparity; [|easy].
    apply (highest_parity _ _ _ 0 Htop) in Hparity; [|easy]. now rewrite Hparity in Hodd.
  Qed.

  Lemma prune_runs w r :
    accepting_run (automaton_of (prune t empty)) w r <-> accepting_run (automaton_of t) w r.
  Proof.
    split; intros H; (split; [|apply H]); intros i.
    - apply (prune_In t empty), (proj1 H i).
    - apply prune_In. split; [apply (proj1 H i)|apply (avoids_empty w r i H)].
  Qed.

  Lemma prune_accepts w : accepts (automaton_of (prune t empty)) w <-> accepts (automaton_of t) w.
  Proof. split; intros [r H]; exists r; now apply prune_runs. Qed.

  Lemma prune_hd :
    history_deterministic (automaton_of t) -> history_deterministic (automaton_of (prune t empty)).
  Proof. intros [s H]. exists s. intros w Hw. now apply prune_runs, H, prune_accepts. Qed.

  Lemma prune_tokens k :
    wins_token_game k (automaton_of (prune t empty)) -> wins_token_game k (automaton_of t).
  Proof.
    intros [s H]. exists s. intros w r (j & Hj & Hr). apply prune_runs, H.
    exists j. now rewrite prune_runs.
  Qed.
End Sound.
