(** * Covering, and deterministic safe runs

    A state covers another if Eve stays safe from it as long as Adam does from
    the other.  Every state is covered by a related one that covers itself, and
    on those Eve's move against herself makes the safe transitions
    deterministic. *)

From Coq Require Import Arith Lia List Classical Relations.
From HistDet Require Import Automata Games Runs Finite Forcing.
From HistDet.Determinise Require Import Progress Languages Residuals.
From HistDet.CoBuchi Require Import Related.
Import ListNotations.

Section Cover.
  Context {L Q : Type} (A : automaton L Q) (all : list Q).
  Hypothesis Hall : states_among all A.
  Hypothesis Hcobuchi : cobuchi A.

  Let safe_path := clos_refl_trans Q (fun p q => exists a, transition A p a 0 q).

  (** Only transitions on a cycle of priority 0 count, as if [A] were normal. *)
  Definition safe p a q := transition A p a 0 q /\ safe_path q p.

  Lemma eventually_safe p w r :
    accepting_run (from A p) w r ->
    eventually_always (fun i => safe (state_at (from A p) r i) (w i) (target (r i))).
  Proof.
    intros [Hrun [n Hn]]%cobuchi_accepting_run; [|exact Hcobuchi].
    set (state := state_at (from A p) r).
    assert (Hzero : forall i, n <= i -> transition A (state i) (w i) 0 (state (S i))).
    { intros i <-%Hn. apply Hrun. }
    destruct (chain_limit_on all (fun k q => exists j, k <= j /\ state j = q)) as [k Hk].
    { intros k q (j & Hj & Hq). exists j. split; [lia|exact Hq]. }
    exists (n + k). intros i Hi. split; [apply Hzero; lia|].
    destruct (Hk (state i)) with (k := S i) as (j & Hj & <-);
      [apply (Hall _ _ _ _ (Hrun i))|exists i; split; [lia|easy]|].
    induction Hj as [|j Hj IH]; [apply rt_refl|].
    apply (rt_trans _ _ _ _ _ IH), rt_step. exists (w j). apply Hzero. lia.
  Qed.

  Definition covering (R : Q -> Q -> Prop) :=
    forall p q a, R p q -> exists p', forall q', safe q a q' -> safe p a p' /\ R p' q'.

  Definition covers p q := exists R, covering R /\ R p q.

  Lemma covers_step : covering covers.
  Proof.
    intros p q a (R & HR & Hpq). destruct (HR p q a Hpq) as [p' Hp']. exists p'.
    intros q' [Hsafe Hnext]%Hp'. split; [exact Hsafe|now exists R].
  Qed.

  Lemma covers_trans p q r : covers p q -> covers q r -> covers p r.
  Proof.
    intros Hpq Hqr. exists (fun p r => exists q, covers p q /\ covers q r). split; [|eauto].
    clear. intros p r a (q & Hpq & Hqr).
    destruct (covers_step p q a Hpq) as [p' Hp'], (covers_step q r a Hqr) as [q' Hq'].
    exists p'. intros r' [[Hsafe Hnext]%Hp' Hlast]%Hq'. eauto.
  Qed.

  Lemma safe_moves_exist :
    exists next, forall g q a q', covers g g -> covers g q -> safe q a q' ->
      safe g a (next g a) /\ covers (next g a) (next g a) /\ covers (next g a) q'.
  Proof.
    destruct (partial_choice (initial A) (fun x => covers (fst x) (fst x))
      (fun x g' => forall q', safe (fst x) (snd x) q' -> safe (fst x) (snd x) g' /\ covers g' q'))
      as [next Hnext]; [intros x; apply covers_step|].
    exists (fun g a => next (g, a)). intros g q a q' Hgg Hgq Hq'.
    destruct (covers_step g q a Hgq) as [other Hother], (Hother _ Hq') as [Hsafe Hcovers].
    destruct (Hnext (g, a) Hgg _ Hsafe) as [Hown Hahead].
    split; [exact Hown|]. split; [now apply Hnext|eauto using covers_trans].
  Qed.

  Hypothesis Htrim : trim A.
  Hypothesis Hsiblings : siblings_related A.

  (** Otherwise Adam could force Eve off the safe transitions, walk safely back
      to [q], and repeat. *)
  Lemma covered q : related A q q -> exists p, related A p q /\ covers p q.
  Proof.
    intros Hq. pose proof Hq as [[s Hs] _].
    pose (home s p x := wins_from A s p x /\ related A p x /\ safe_path q x /\ safe_path x q).
    destruct (trap A A (fun _ x a _ m => priority m = 0 /\ safe x a (target m))
      (fun p _ a m _ => ~ safe p a (target m)) home s q q)
      as (inside & (t & p & x & Hstart) & Hinside).
    { split; [exact Hs|]. split; [exact Hq|]. split; apply rt_refl. }
    { intros w r Hsafe Hoften. destruct (eventually_safe q w (play s w r)) as [n Hn].
      - apply Hs, cobuchi_accepting_run; [exact Hcobuchi|]. split.
        + intros i. destruct (Hsafe i) as (Hzero & Hstep & _). unfold legal. now rewrite Hzero.
        + exists 0. intros i _. apply Hsafe.
      - destruct (Hoften n) as (i & Hi & []). auto. }
    pose (R p x := exists s, home s p x /\ inside s p x).
    assert (HR : covering R).
    { clear s Hs t p x Hstart. intros p x a (s & (Hwins & Hrelated & Hto & Hfrom) & Hin).
      exists (target (s [] a)). intros y Hsafe. pose proof Hsafe as [Hy Hback].
      destruct (wins_from_step A s p x a (Move 0 y) Hwins Hy (Htrim _ _ _ _ Hy)) as [Hstep Hwins'].
      destruct (Hinside s p x a (Move 0 y) Hin) as [Hin' Hgood]; [easy|].
      assert (Hhome : home (after s [(a, Move 0 y)]) (target (s [] a)) y).
      { split; [exact Hwins'|]. split; [eauto using related_step|].
        split; [apply (rt_trans _ _ _ _ _ Hto), rt_step; eauto|].
        exact (rt_trans _ _ _ _ _ Hback Hfrom). }
      split; [apply NNPP; tauto|]. eexists. eauto. }
    assert (Hwalk : forall x y,
      clos_refl_trans_1n Q (fun p q => exists a, transition A p a 0 q) x y ->
      y = q -> forall p, R p x -> exists p, R p q).
    { clear p x Hstart. induction 1 as [x|x y z [a Hy] Hrest IH]; intros -> p Hp; [eauto|].
      destruct (HR p x a Hp) as [p' Hp']. apply (IH eq_refl p'), Hp'. split; [exact Hy|].
      destruct Hp as (_ & (_ & _ & Hto & _) & _).
      exact (rt_trans _ _ _ _ _ (clos_rt1n_rt _ _ _ _ Hrest) Hto). }
    destruct (Hwalk x q) with (p := p) as [g Hg]; [apply clos_rt_rt1n, Hstart|easy|now exists t|].
    exists g. split; [destruct Hg as [u Hu]; apply Hu|now exists R].
  Qed.

  Theorem covered_by_self_covering q :
    related A q q -> exists g, related A g q /\ covers g q /\ covers g g.
  Proof.
    intros [p Hp]%covered.
    destruct (transitive_loop all (fun q p => related A p q /\ covers p q)) with (3 := Hp)
      as (g & [Hrelated Hcovers] & Hloop).
    - intros x y z [] []. eauto using related_trans, covers_trans.
    - intros x y [Hyx _]. apply covered. eauto using related_trans, related_sym.
    - exists g. split; [exact Hrelated|]. split; [exact Hcovers|].
      destruct (classic (In g all)) as [|Hout]; [now apply Hloop|].
      exists (fun _ x => x = g). split; [|easy]. intros x y a ->. exists x.
      now intros y [[]%Hall _].
  Qed.

  (** From some round on, an accepting run has a related companion that follows [next] safely. *)
  Theorem safe_companions :
    exists next, forall w r, accepting_run A w r ->
      (forall i, related A (state_at A r i) (state_at A r i)) ->
      exists t (g : word Q), related A (g 0) (state_at A r t)
        /\ forall i, g (S i) = next (g i) (w (i + t)) /\ transition A (g i) (w (i + t)) 0 (g (S i)).
  Proof.
    destruct safe_moves_exist as [next Hnext]. exists next. intros w r Hr Hrelated.
    destruct (eventually_safe (initial A) w r Hr) as [t Ht].
    destruct (covered_by_self_covering _ (Hrelated t)) as (g0 & Hg0 & Hcovers).
    pose (g := fix g i := match i with 0 => g0 | S j => next (g j) (w (j + t)) end).
    assert (Hg : forall i, covers (g i) (state_at A r (i + t)) /\ covers (g i) (g i)).
    { induction i as [|i [Hahead Hself]]; [exact Hcovers|].
      now destruct (Hnext _ _ _ _ Hself Hahead (Ht (i + t) ltac:(lia))) as (_ & ? & ?). }
    exists t, g. split; [exact Hg0|]. intros i. split; [easy|]. destruct (Hg i) as [Hahead Hself].
    apply (Hnext _ _ _ _ Hself Hahead (Ht (i + t) ltac:(lia))).
  Qed.
End Cover.
