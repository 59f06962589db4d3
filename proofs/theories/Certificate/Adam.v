(** * Adam's strategies

    One checker covers the Joker game, the 2-token game, and any number of
    tokens with Jokers.  The proof plays the strategy against a resolver. *)

From Coq Require Import Arith NArith List Bool Lia Classical ClassicalEpsilon.
From HistDet Require Import Automata Runs.
From HistDet.Certificate Require Import Tables Listing Index Measure.
Import ListNotations.

Record reply := Reply { joker : bool; priorities : list N; next : N }.

(** [replies] has one element for each move of Eve's on the letter [spelled]. *)
Record position := Position {
  eve : option N;
  adam : list (option N);
  spelled : N;
  jokers : N;
  eve_measure : measure;
  adam_measure : measure;
  replies : list reply
}.

Definition seen (eves : N) (r : reply) := pick 1%N (eves :: priorities r).

Definition check_round ix here eves r there :=
  all3 (fun own => may_move ix (if joker r then eve here else own) (spelled here))
    (adam here) (priorities r) (adam there)
  && (if joker r then jokers there <? jokers here else jokers there <=? jokers here)%N
  && descends rejects (seen eves r) (eve_measure here) (eve_measure there)
  && descends adam_accepts (seen eves r) (adam_measure here) (adam_measure there).

Definition check_position ix (all : table position) here :=
  all2 (fun eves r =>
    match get all (next r) with
    | Some there => same (eve there) (snd eves) && check_round ix here (fst eves) r there
    | None => false
    end) (moves ix (eve here) (spelled here)) (replies here).

Definition check_adam (t : listing) (positions : list position) :=
  let ix := index_of t in
  let all := array positions in
  match positions with
  | [] => false
  | first :: _ =>
      forallb (same (Some (start t))) (eve first :: adam first)
      && forallb (check_position ix all) positions
  end.

(** ** Facts about infinite plays *)

Lemma dependent_choice {X Y} (P : X -> Prop) (R : X -> Y -> X -> Prop) first :
  P first -> (forall x, P x -> exists y x', P x' /\ R x y x') ->
  exists x y, x 0 = first /\ forall i, P (x i) /\ R (x i) (y i) (x (S i)).
Proof.
  intros Hfirst Hstep.
  destruct (choice (fun (x : sig P) (z : Y * sig P) => R (proj1_sig x) (fst z) (proj1_sig (snd z))))
    as [f Hf].
  { intros [x Hx]. destruct (Hstep x Hx) as (y & x' & Hx' & HR). now exists (y, exist P x' Hx'). }
  pose (x i := Nat.iter i (fun x => snd (f x)) (exist P first Hfirst)).
  exists (fun i => proj1_sig (x i)), (fun i => fst (f (x i))). split; [easy|].
  intros i. split; [apply proj2_sig|apply Hf].
Qed.

Lemma last_occurrence (f : word bool) k :
  (forall i, k < i -> f i = false) ->
  exists n, (n = 0 \/ f n = true) /\ forall i, n < i -> f i = false.
Proof.
  induction k as [|k IH]; intros H; [eauto|]. destruct (f (S k)) eqn:Hk; [eauto|].
  apply IH. intros i Hi. destruct (Nat.eq_dec i (S k)) as [->|]; [easy|apply H; lia].
Qed.

(** A token whose highest priority is even never falls into the sink. *)
Lemma token_accepts t w (x : word (option N)) (c : word N) top :
  (forall p, x 0 = Some p -> p = start t) ->
  (forall i, steps t (x i) (w i) (c i) (x (S i))) ->
  highest c top -> N.even top = true -> accepts (automaton_of t) w.
Proof.
  intros Hstart Hsteps Htop Heven.
  assert (Halive : forall n, x n <> None).
  { intros n Hn. assert (Hsink : forall i, n <= i -> x i = None).
    { induction 1 as [|i _ IH]; [easy|]. specialize (Hsteps i). rewrite IH in Hsteps.
      destruct (x (S i)); [now destruct Hsteps as (? & ? & _)|easy]. }
    destruct (proj1 Htop n) as (i & Hi & <-). specialize (Hsteps i).
    rewrite (Hsink (S i)) in Hsteps by lia. simpl in Hsteps. now rewrite Hsteps in Heven. }
  exists (fun i => Move (N.to_nat (c i)) (match x (S i) with Some q => q | None => 0%N end)). split.
  - intros i. apply edge_transition. specialize (Hsteps i). specialize (Halive (S i)). simpl.
    destruct (x (S i)); [|easy]. destruct Hsteps as (p & Hp & Hedge).
    destruct i; simpl; [now rewrite <- (Hstart p)|now rewrite Hp].
  - apply (highest_parity _ _ _ 0 Htop); [simpl; lia|easy].
Qed.

(** ** Soundness *)

Section Play.
  Variables (t : listing) (positions : list position).
  Variables (at_ : word position) (eves : word N) (rs : word reply).
  Let w i := spelled (at_ i).
  Hypothesis starts : forall x, In x (eve (at_ 0) :: adam (at_ 0)) -> x = Some (start t).
  Hypothesis listed : forall i, In (at_ i) positions.
  Hypothesis eve_steps : forall i, steps t (eve (at_ i)) (w i) (eves i) (eve (at_ (S i))).
  Hypothesis rounds : forall i, check_round (index_of t) (at_ i) (eves i) (rs i) (at_ (S i)) = true.

  Lemma round_facts i :
    (forall j, steps t (if joker (rs i) then eve (at_ i) else pick None (adam (at_ i)) j) (w i)
                 (pick 1%N (priorities (rs i)) j) (pick None (adam (at_ (S i))) j))
    /\ (jokers (at_ (S i)) + N.b2n (joker (rs i)) <= jokers (at_ i))%N
    /\ descends rejects (seen (eves i) (rs i)) (eve_measure (at_ i)) (eve_measure (at_ (S i))) = true
    /\ descends adam_accepts (seen (eves i) (rs i)) (adam_measure (at_ i)) (adam_measure (at_ (S i))) = true.
  Proof.
    pose proof (rounds i) as [[[Hmoves Hjokers]%andb_prop ?]%andb_prop ?]%andb_prop.
    repeat split; try assumption.
    - intros j. apply may_move_steps. now apply (all3_pick _ None 1%N None _ _ _ j Hmoves).
    - destruct (joker (rs i)); [apply N.ltb_lt in Hjokers|apply N.leb_le in Hjokers]; simpl; lia.
  Qed.

  Lemma eve_rejects : exists top, highest eves top /\ N.even top = false.
  Proof.
    destruct (progress rejects (fun i => seen (eves i) (rs i)) (map eve_measure positions)
      (fun i => eve_measure (at_ i)) 0) as (j & top & [->%N.eqb_eq Hodd]%andb_prop & Htop).
    - intros i _. split; [apply in_map, listed|apply round_facts].
    - exists top. now rewrite <- negb_true_iff.
  Qed.

  Lemma last_joker : exists n, (n = 0 \/ joker (rs n) = true) /\ forall i, n < i -> joker (rs i) = false.
  Proof.
    pose proof (fun i => proj1 (proj2 (round_facts i))) as Hbound.
    destruct (settles (fun i => jokers (at_ i)) 0) as (k & _ & Hk).
    { intros i _. specialize (Hbound i). lia. }
    apply (last_occurrence _ k). intros i Hi. specialize (Hbound i). specialize (Hk i).
    destruct (joker (rs i)); [simpl in Hbound; lia|easy].
  Qed.

  (** Follow Eve's token up to the last Joker, then the token of Adam's that accepts. *)
  Lemma word_accepted : accepts (automaton_of t) w.
  Proof.
    destruct (progress adam_accepts (fun i => seen (eves i) (rs i)) (map adam_measure positions)
      (fun i => adam_measure (at_ i)) 0) as (j & top & [Hj%negb_true_iff Heven]%andb_prop & Htop).
    { intros i _. split; [apply in_map, listed|apply round_facts]. }
    unfold seen in Htop. simpl in Htop. rewrite Hj in Htop.
    destruct last_joker as (n & Hlast & Hafter).
    apply (token_accepts t w
      (fun i => if i <=? n then eve (at_ i) else pick None (adam (at_ i)) (N.pred j))
      (fun i => if i <? n then eves i else pick 1%N (priorities (rs i)) (N.pred j)) top); [| | |easy].
    - simpl. rewrite (starts _ (or_introl eq_refl)). congruence.
    - intros i. pose proof (proj1 (round_facts i) (N.pred j)) as Hadam.
      destruct (Nat.leb_spec i n), (Nat.ltb_spec i n), (Nat.leb_spec (S i) n); try lia.
      + apply eve_steps.
      + replace i with n in * by lia. destruct (joker (rs n)); [easy|]. destruct Hlast as [->|]; [|easy].
        rewrite (starts _ (or_introl eq_refl)).
        destruct (pick_In None (adam (at_ 0)) (N.pred j)) as [Hpick|Hpick].
        * rewrite Hpick in Hadam. destruct (pick None (adam (at_ 1)) _); [|easy].
          now destruct Hadam as (? & ? & _).
        * now rewrite <- (starts _ (or_intror Hpick)).
      + now rewrite Hafter in Hadam.
    - destruct Htop as [Hoften [k Hmax]]. split.
      + intros m. destruct (Hoften (n + m)) as (i & Hi & Hc). exists i.
        destruct (Nat.ltb_spec i n); lia.
      + exists (n + k). intros i Hi. specialize (Hmax i). destruct (Nat.ltb_spec i n); lia.
  Qed.
End Play.

Theorem adam_sound t positions :
  check_adam t positions = true -> ~ history_deterministic (automaton_of t).
Proof.
  unfold check_adam. destruct positions as [|first rest] eqn:Hlist; [easy|]. rewrite <- Hlist.
  intros [Hstart Hall]%andb_prop [s Hs].
  assert (Hfirst : forall x, In x (eve first :: adam first) -> x = Some (start t)).
  { intros x Hx. symmetry. apply same_eq, (forallb_In _ _ _ Hstart Hx). }
  (* A state of the play is a position and the letters so far. *)
  destruct (dependent_choice (fun x => In (fst x) positions)
    (fun x y x' => let here := fst x in let a := spelled here in
       snd x' = a :: snd x
       /\ steps t (eve here) a (fst y) (eve (fst x'))
       /\ tracks t (eve here) a (s (snd x) a) (fst y) (eve (fst x'))
       /\ check_round (index_of t) here (fst y) (snd y) (fst x') = true) (first, []))
    as (x & y & Hx0 & Hplay).
  { rewrite Hlist. now left. }
  { intros [here h] Hin%(forallb_In _ _ _ Hall).
    destruct (moves_cover t (eve here) (spelled here) (s h (spelled here))) as (c & q & Hmove & ? & ?).
    destruct (all2_In _ _ _ _ Hin Hmove) as [r Hr]. cbn [fst snd] in *.
    destruct (get _ (next r)) as [there|] eqn:Hthere; [apply array_In in Hthere|easy].
    apply andb_prop in Hr as [<-%same_eq Hround]. now exists (c, r), (there, spelled here :: h). }
  cbv zeta in Hplay. pose (w i := spelled (fst (x i))). pose (r := resolve s w).
  assert (Hhistory : forall i, snd (x i) = history w i).
  { induction i as [|i IH]; [now rewrite Hx0|]. simpl. rewrite <- IH. apply Hplay. }
  assert (Haccepts : accepts (automaton_of t) w).
  { apply (word_accepted t positions (fun i => fst (x i)) (fun i => fst (y i)) (fun i => snd (y i)));
      try (intros i; apply Hplay). now rewrite Hx0. }
  destruct (Hs w Haccepts) as [Hrun Hparity]. fold r in Hrun, Hparity.
  assert (Htracks : forall i, tracks t (eve (fst (x i))) (w i) (r i) (fst (y i)) (eve (fst (x (S i))))).
  { intros i. unfold r, resolve. rewrite <- Hhistory. apply Hplay. }
  assert (Heve : forall i, eve (fst (x i)) = Some (state_at (automaton_of t) r i)).
  { induction i as [|i IH]; [rewrite Hx0; apply Hfirst; now left|apply (Htracks i _ IH (Hrun i))]. }
  destruct (eve_rejects t positions (fun i => fst (x i)) (fun i => fst (y i)) (fun i => snd (y i)))
    as (top & Htop & Hodd); try (intros i; apply Hplay).
  apply (highest_parity _ _ _ 0 Htop) in Hparity; [congruence|].
  intros i _. apply (Htracks i _ (Heve i) (Hrun i)).
Qed.
