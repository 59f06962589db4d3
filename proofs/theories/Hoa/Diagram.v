(** * Decision diagrams of labels

    The highest proposition is tested first.  A [store] shares equal diagrams,
    so that a number names each. *)

From Coq Require Import NArith List FMapPositive Bool.
From HistDet.Certificate Require Import Tables.
From HistDet.Hoa Require Import File.
Import ListNotations.
Local Open Scope N_scope.

Notation "'let*' x := a 'in' b" := (match a with Some x => b | None => None end)
  (at level 200, x pattern, right associativity).

(** A test at level [k] is of proposition [k - 1]; leaves have level 0. *)
Inductive diagram := Leaf (answer : bool) | Test (id k : N) (low high : diagram).

Fixpoint value d (v : valuation) :=
  match d with
  | Leaf answer => answer
  | Test _ k low high => if v (N.pred k) then value high v else value low v
  end.

Definition name d := match d with Leaf answer => N.b2n answer | Test id _ _ _ => id end.
Definition level d := match d with Leaf _ => 0 | Test _ k _ _ => k end.

(** [d] once the test at level [k] has had this [answer]. *)
Definition branch k (answer : bool) d :=
  match d with
  | Test _ j low high => if j =? k then if answer then high else low else d
  | Leaf _ => d
  end.

(** ** Sharing *)

(** Diagrams under three numbers.  Nested tables would take a path of nodes for each entry. *)
Inductive entry := Entry (i j k : N) (d : diagram).
Definition cache := table (list entry).

Definition slot i j k := i + j + k + N.double k.

Definition recall (c : cache) i j k :=
  let* Entry _ _ _ d :=
    find (fun '(Entry i' j' k' _) => (k =? k') && (j =? j') && (i =? i')) (entries c (slot i j k)) in
  Some d.

Definition remember i j k d (c : cache) : cache :=
  let key := slot i j k in set key (Entry i j k d :: entries c key) c.

Record store := Store { fresh : N; stored : list diagram; tests : cache; results : cache }.

Definition leaves := Store 2 [Leaf false; Leaf true] (PositiveMap.empty _) (PositiveMap.empty _).

Definition test k low high s :=
  if name low =? name high then (low, s)
  else match recall (tests s) k (name low) (name high) with
       | Some d => (d, s)
       | None =>
           let d := Test (fresh s) k low high in
           (d, Store (N.succ (fresh s)) (d :: stored s)
                 (remember k (name low) (name high) d (tests s)) (results s))
       end.

(** The disjunction of [a] and [b] if [either], and else their conjunction. *)
Fixpoint connect (fuel : nat) (either : bool) a b s : option (diagram * store) :=
  match fuel, a, b with
  | _, Leaf answer, _ => Some (if eqb answer either then a else b, s)
  | _, _, Leaf answer => Some (if eqb answer either then b else a, s)
  | O, _, _ => None
  | S fuel, _, _ =>
      match recall (results s) (N.b2n either) (name a) (name b) with
      | Some d => Some (d, s)
      | None =>
          let k := N.max (level a) (level b) in
          let* (low, s) := connect fuel either (branch k false a) (branch k false b) s in
          let* (high, s) := connect fuel either (branch k true a) (branch k true b) s in
          let (d, s) := test k low high s in
          Some (d, Store (fresh s) (stored s) (tests s)
                     (remember (N.b2n either) (name a) (name b) d (results s)))
      end
  end.

(** ** From formulas *)

Section Compile.
  Variables (fuel : nat) (rename : N -> N).

  (** The diagrams of each alias and of its negation. *)
  Definition meanings := table (diagram * diagram).

  Definition meaning (known : meanings) (positive : bool) alias :=
    match get known alias with
    | Some (yes, no) => if positive then yes else no
    | None => Leaf (negb positive)
    end.

  (** The diagram of [f] if [positive], and else of its negation. *)
  Fixpoint compile known (positive : bool) f s : option (diagram * store) :=
    let both either f g :=
      let* (a, s) := f s in let* (b, s) := g s in connect fuel either a b s in
    match f with
    | Constant answer => Some (Leaf (eqb positive answer), s)
    | Proposition p => Some (test (N.succ (rename p)) (Leaf (negb positive)) (Leaf positive) s)
    | Alias alias => Some (meaning known positive alias, s)
    | Not f => compile known (negb positive) f s
    | And f g => both (negb positive) (compile known positive f) (compile known positive g)
    | Or f g => both positive (compile known positive f) (compile known positive g)
    end.

  Fixpoint compile_aliases (definitions : list (N * formula)) known s : option (meanings * store) :=
    match definitions with
    | [] => Some (known, s)
    | (alias, f) :: rest =>
        let* (yes, s) := compile known true f s in
        let* (no, s) := compile known false f s in
        compile_aliases rest (set alias (yes, no) known) s
    end.

  Fixpoint compile_all {X} known (labelled : list (formula * X)) (done : list (diagram * X)) s :=
    match labelled with
    | [] => Some (done, s)
    | (f, x) :: rest =>
        let* (d, s) := compile known true f s in compile_all known rest ((d, x) :: done) s
    end.
End Compile.

(** ** The classes of valuations

    A [row] has the labels that may still hold after some tests, each with what
    is left of its diagram.  A class is the list of the labels that hold on it.
    The search takes the answer false first, so it meets the classes in the order
    of their least valuations. *)

Definition row := list (N * diagram).

Definition class_of (r : row) v := filter_map (fun l => if value (snd l) v then Some (fst l) else None) r.

Definition restrict k answer (r : row) : row :=
  filter_map (fun l => match branch k answer (snd l) with Leaf false => None | d => Some (fst l, d) end) r.

Definition top_level (r : row) := fold_left (fun k l => N.max k (level (snd l))) r 0.
Definition hash (r : row) := fold_left (fun sum l => sum + fst l + name (snd l)) r 0.

Definition same_row : row -> row -> bool :=
  all2 (fun l m => (fst l =? fst m) && (name (snd l) =? name (snd m))).

(** The rows that were searched, by their hash, and their classes, the latest first. *)
Record search := Search { searched : table (list row); classes : list (list N) }.

Fixpoint explore (fuel : nat) (r : row) (s : search) : option search :=
  let key := hash r in
  let finish s found := Some (Search (set key (r :: entries (searched s) key) (searched s)) found) in
  if existsb (same_row r) (entries (searched s) key) then Some s
  else
    let k := top_level r in
    if k =? 0 then finish s (class_of r (fun _ => false) :: classes s)
    else match fuel with
         | O => None
         | S fuel =>
             let* s := explore fuel (restrict k false r) s in
             let* s := explore fuel (restrict k true r) s in
             finish s (classes s)
         end.

Definition classes_of fuel r :=
  let* s := explore fuel r (Search (PositiveMap.empty _) []) in Some (rev' (classes s)).
