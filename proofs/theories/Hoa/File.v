(** * What a HOA file means, for Büchi and co-Büchi conditions

    A [file] is the text as it is written, with numbers for the names of its
    aliases.  Its letters are the valuations of the propositions. *)

From Coq Require Import NArith List Bool.
From HistDet Require Import Automata.
Local Open Scope N_scope.

Inductive formula :=
| Constant (value : bool)
| Proposition (p : N)
| Alias (name : N)
| Not (f : formula)
| And (f g : formula)
| Or (f g : formula).

(** [Inf true n] is [Inf(n)], and [Inf false n] is [Inf(!n)]. *)
Inductive condition :=
| Always
| Never
| Inf (inside : bool) (set : N)
| Fin (inside : bool) (set : N).

Record arrow := Arrow { label : option formula; goal : N; marks : list N }.

Record state := State {
  state_label : option formula;
  number : N;
  state_marks : list N;
  arrows : list arrow
}.

Record file := File {
  propositions : N;
  aliases : list (N * formula);
  starts : list N;
  acceptance : condition;
  body : list state
}.

(** ** Labels *)

Definition valuation := N -> bool.

Fixpoint holds (alias : N -> bool) (v : valuation) (f : formula) :=
  match f with
  | Constant value => value
  | Proposition p => v p
  | Alias name => alias name
  | Not f => negb (holds alias v f)
  | And f g => holds alias v f && holds alias v g
  | Or f g => holds alias v f || holds alias v g
  end.

(** Each alias is a formula over the propositions and the aliases before it. *)
Definition alias_values (definitions : list (N * formula)) (v : valuation) : N -> bool :=
  fold_left (fun earlier d name => if name =? fst d then holds earlier v (snd d) else earlier name)
    definitions (fun _ => false).

(** The first [count] propositions spell [i] in binary, with proposition 0 lowest. *)
Definition spells (count i : N) : formula :=
  N.peano_rect _ (Constant true)
    (fun p lower => And lower (if N.testbit i p then Proposition p else Not (Proposition p))) count.

(** The label of [e], arrow [i] of [s]: its own, or its state's, or the implicit one. *)
Definition label_of (h : file) (s : state) (i : N) (e : arrow) :=
  match label e, state_label s with
  | Some f, _ | None, Some f => f
  | None, None => spells (propositions h) i
  end.

(** ** Acceptance *)

Definition priority_of (c : condition) (sets : list N) : nat :=
  let meets inside set := eqb inside (existsb (N.eqb set) sets) in
  match c with
  | Always => 2
  | Never => 1
  | Inf inside set => if meets inside set then 2 else 1
  | Fin inside set => if meets inside set then 1 else 0
  end.

(** ** The automaton

    A run begins in [None], which has the arrows of every initial state: Eve
    sees the first letter before she chooses among them.  A state's marks count
    on each arrow that leaves it. *)

Definition automaton_of_file (h : file) : automaton valuation (option N) := {|
  initial := None;
  transition x v c y :=
    exists s i e,
      In s (body h) /\ nth_error (arrows s) (N.to_nat i) = Some e
      /\ match x with Some p => p = number s | None => In (number s) (starts h) end
      /\ holds (alias_values (aliases h) v) v (label_of h s i e) = true
      /\ c = priority_of (acceptance h) (state_marks s ++ marks e)
      /\ y = Some (goal e)
|}.

(** [A] over other letters, of which [a] reads as [meaning a]. *)
Definition relabelled {L M Q} (meaning : M -> L) (A : automaton L Q) : automaton M Q := {|
  initial := initial A;
  transition p a := transition A p (meaning a)
|}.

(** The automaton of [h] beside that of another file, where its proposition [p] is [name p]. *)
Definition renamed (name : N -> N) (h : file) :=
  relabelled (fun (v : valuation) p => v (name p)) (automaton_of_file h).
