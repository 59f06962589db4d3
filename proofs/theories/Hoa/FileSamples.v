(** * The checker of HOA files at work inside Coq *)

From Coq Require Import NArith List.
From HistDet Require Import Automata.
From HistDet.Certificate Require Import Measure Pairs Checker Samples.
From HistDet.Hoa Require Import File FileChecker FileSoundness.
Import ListNotations.
Local Open Scope N_scope.

(** For a file with two states that starts in 0, and is converted to [t] with its own priorities. *)
Definition as_written t :=
  let m := [Level 0 0 2; Level 0 1 1; Level 0 0 0] in
  Likeness t
    (Pairing [] [(0, [(0, m)]); (1, [(0, m)]); (2, [(1, m)])])
    (Pairing [] [(0, [(0, m); (1, m)]); (1, [(2, m)])]).

Definition advised input output := Advice None (fun _ => as_written input) (fun _ => as_written output).

(** [Alias: @a 0], then [State: 0 [@a] 0 [other] 0 [@a] 1 State: 1 [@a] 1 {0}]. *)
Definition guessing other :=
  File 1 [(0, Proposition 0)] [0] (Inf true 0) [
    State None 0 [] [Arrow (Some (Alias 0)) 0 []; Arrow (Some other) 0 []; Arrow (Some (Alias 0)) 1 []];
    State None 1 [] [Arrow (Some (Alias 0)) 1 [0]]
  ].

Definition refutes h := check_file h None id (advised persistence persistence) wait_for_the_guess.

Lemma negation_counts : refutes (guessing (Not (Alias 0))) = true /\ refutes (guessing (Alias 0)) = false.
Proof. now vm_compute. Qed.

Theorem guessing_is_not_hd : ~ history_deterministic (automaton_of_file (guessing (Not (Alias 0)))).
Proof. now intros H%(check_file_sound _ _ _ _ _ (proj1 negation_counts)). Qed.

Definition settling_file :=
  let arrow f := Arrow (Some f) in let a := Proposition 0 in
  File 1 [] [0] (Fin true 0) [
    State None 0 [] [arrow (Not a) 0 []; arrow a 0 [0]; arrow a 1 [0]];
    State None 1 [] [arrow (Not a) 0 [0]; arrow (Not a) 1 [0]; arrow a 1 []]
  ].

(** With implicit labels. *)
Definition last_letter_file :=
  File 1 [] [0] (Fin true 0) [
    State None 0 [] [Arrow None 0 []; Arrow None 1 [0]];
    State None 1 [] [Arrow None 0 [0]; Arrow None 1 []]
  ].

Theorem last_letter_determinises :
  let A := automaton_of_file settling_file in let D := renamed id last_letter_file in
  history_deterministic A /\ deterministic D /\ equivalent D A.
Proof.
  destruct (check_file_sound settling_file (Some last_letter_file) id (advised settling last_letter)
    (ParityDeterminised (like last_letter))) as (Hhd & Houtput & _); [now vm_compute|].
  destruct (Houtput _ eq_refl) as (? & _ & ?). split; [now apply Hhd|auto].
Qed.
