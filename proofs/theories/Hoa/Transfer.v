(** * Automata that differ in the names of their letters and states *)

From Coq Require Import List Lia.
From HistDet Require Import Automata Strategies.
From HistDet.Hoa Require Import File.

Section Carry.
  Context {L M P Q : Type} (A : automaton L P) (B : automaton M Q).

  (** [f] takes the transitions of [A] on [a] to transitions of [B] on [b]. *)
  Definition carries (f : P -> Q) a b := forall p c q, transition A p a c q -> transition B (f p) b c (f q).

  Definition carried (f : P -> Q) (r : run P) : run Q := fun i => Move (priority (r i)) (f (target (r i))).

  Lemma carry f w w' r :
    f (initial A) = initial B -> (forall i, carries f (w i) (w' i)) ->
    accepting_run A w r -> accepting_run B w' (carried f r).
  Proof.
    intros Hstart Hf [Hrun Hparity]. split; [intros i|exact Hparity].
    pose proof (Hf i _ _ _ (Hrun i)) as H. destruct i; [simpl in H; rewrite Hstart in H|]; exact H.
  Qed.
End Carry.

Definition used {L Q} (A : automaton L Q) a := exists p c q, transition A p a c q.

Lemma hd_along {L M P Q} (A : automaton L P) (B : automaton M Q) (meaning : M -> L) f g :
  f (initial A) = initial B -> g (initial B) = initial A ->
  (forall b, used B b -> carries A B f (meaning b) b /\ carries B A g b (meaning b)) ->
  history_deterministic A -> history_deterministic B.
Proof.
  intros Hf Hg Hletters [s Hs].
  apply (history_deterministic_intro B (fun w => carried f (resolve s (fun i => meaning (w i))))).
  - intros w w' n Hw. unfold carried.
    rewrite (resolve_causal s _ (fun i => meaning (w' i))); [easy|]. intros i Hi. now rewrite Hw.
  - intros w [r Hr]. assert (Hused : forall i, used B (w i)) by (intros i; do 3 eexists; apply (proj1 Hr i)).
    apply (carry A B f (fun i => meaning (w i))); [easy|intros i; now apply Hletters|].
    apply Hs. exists (carried g r). apply (carry B A g w); [easy|intros i; now apply Hletters|easy].
Qed.

Lemma relabelled_accepts {L M Q} (meaning : M -> L) (A : automaton L Q) w :
  accepts (relabelled meaning A) w <-> accepts A (fun i => meaning (w i)).
Proof. reflexivity. Qed.

Lemma relabelled_hd {L M Q} (meaning : M -> L) (A : automaton L Q) :
  history_deterministic A -> history_deterministic (relabelled meaning A).
Proof. apply (hd_along _ _ meaning (fun q => q) (fun q => q)); easy. Qed.
