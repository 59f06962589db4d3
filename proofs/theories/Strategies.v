(** * Strategies as functions of whole plays

    A function of Adam's infinite play is a strategy when its value in each
    round depends only on what Eve has seen by then.  Such functions compose,
    which strategies over histories do only clumsily. *)

From Coq Require Import Arith Lia List FunctionalExtensionality.
From HistDet Require Import Automata Games.
Import ListNotations.

Definition agree {X} (n : nat) (x y : word X) := forall i, i < n -> x i = y i.

Lemma agree_le {X} m n (x y : word X) : agree n x y -> m <= n -> agree m x y.
Proof. intros H Hle i Hi. apply H. lia. Qed.

Lemma agree_zip {X Y} n (x x' : word X) (y y' : word Y) :
  agree n x x' -> agree n y y' -> agree n (zip x y) (zip x' y').
Proof. intros Hx Hy i Hi. unfold zip. now rewrite Hx, Hy. Qed.

Lemma history_agree {X} n (x y : word X) : agree n x y -> history x n = history y n.
Proof.
  induction n as [|n IH]; intros H; simpl; [easy|].
  rewrite H, IH; eauto using agree_le.
Qed.

Lemma history_length {X} (x : word X) n : length (history x n) = n.
Proof. induction n; simpl; congruence. Qed.

(** The word that starts with the history [h] and then repeats [a]. *)
Fixpoint pad {X} (h : list X) (a : X) : word X :=
  match h with
  | [] => fun _ => a
  | b :: earlier => fun i => if i =? length earlier then b else pad earlier a i
  end.

Lemma pad_history {X} (x : word X) a n i :
  pad (history x n) a i = if i <? n then x i else a.
Proof.
  induction n as [|n IH]; simpl; [easy|]. rewrite history_length, IH.
  destruct (Nat.eqb_spec i n), (Nat.ltb_spec i n), (Nat.ltb_spec i (S n)); subst; easy || lia.
Qed.

Lemma pad_agree {X} (x : word X) n : agree (S n) (pad (history x n) (x n)) x.
Proof.
  intros i Hi. rewrite pad_history. destruct (Nat.ltb_spec i n); f_equal; lia.
Qed.

(** The word that Adam spells when he picks each letter from the history. *)
Lemma word_of_choices {X} (choose : list X -> X) :
  exists w, forall i, w i = choose (history w i).
Proof.
  set (past := fix past n := match n with 0 => [] | S m => choose (past m) :: past m end).
  exists (fun i => choose (past i)). intros i. f_equal.
  induction i; simpl; congruence.
Qed.

(** The same when he picks it from the state of Eve's token. *)
Lemma word_against {L Q} (A : automaton L Q) (s : resolver L Q) (choose : Q -> L) :
  exists w, forall i, w i = choose (state_at A (resolve s w) i).
Proof.
  destruct (word_of_choices (fun h =>
    choose match h with [] => initial A | a :: earlier => target (s earlier a) end)) as [w Hw].
  exists w. intros i. rewrite (Hw i). now destruct i.
Qed.

(** ** Eve sees the present letter *)

Definition causal {X Y} (f : word X -> word Y) :=
  forall w w' n, agree (S n) w w' -> f w n = f w' n.

Lemma causal_agree {X Y} (f : word X -> word Y) n w w' :
  causal f -> agree n w w' -> agree n (f w) (f w').
Proof. intros Hf H i Hi. apply Hf. eauto using agree_le. Qed.

Lemma resolve_causal {L Q} (s : resolver L Q) : causal (resolve s).
Proof.
  intros w w' n H. unfold resolve.
  rewrite (history_agree n w w'), H; eauto using agree_le.
Qed.

Lemma causal_resolver {L Q} (f : word L -> run Q) :
  causal f -> exists s, forall w, resolve s w = f w.
Proof.
  intros Hf. exists (fun h a => f (pad h a) (length h)). intros w. extensionality n.
  unfold resolve. rewrite history_length. apply Hf, pad_agree.
Qed.

Lemma history_deterministic_intro {L Q} (A : automaton L Q) f :
  causal f -> (forall w, accepts A w -> accepting_run A w (f w)) -> history_deterministic A.
Proof.
  intros [s Hs]%causal_resolver Hwins. exists s. intros w. rewrite Hs. apply Hwins.
Qed.

Lemma simulates_intro {L Q P} (A : automaton L Q) (B : automaton L P) f :
  (forall w w' r r' n, agree (S n) w w' -> agree (S n) r r' -> f w r n = f w' r' n) ->
  (forall w r, accepting_run B w r -> accepting_run A w (f w r)) ->
  simulates A B.
Proof.
  intros Hf Hwins.
  destruct (causal_resolver (fun x => f (fun i => fst (x i)) (fun i => snd (x i)))) as [s Hs].
  - intros x x' n H. apply Hf; intros i Hi; now rewrite H.
  - exists s. intros w r. rewrite Hs. apply Hwins.
Qed.

(** ** Eve sees the present letter, but only the earlier moves of Adam *)

Definition step_causal {L X Y} (f : word L -> word X -> word Y) :=
  forall w w' x x' n, agree (S n) w w' -> agree n x x' -> f w x n = f w' x' n.

Lemma play_step_causal {L X Q} (s : strategy L X Q) : step_causal (play s).
Proof.
  intros w w' x x' n Hw Hx. unfold play.
  rewrite (history_agree n _ (zip w' x')), Hw; eauto using agree_zip, agree_le.
Qed.

Lemma history_map {X Y} (g : X -> Y) (x : word X) n :
  map g (history x n) = history (fun i => g (x i)) n.
Proof. induction n; simpl; congruence. Qed.

Lemma step_causal_strategy {L X Q} (any : X) (f : word L -> word X -> run Q) :
  step_causal f -> exists s, forall w x, play s w x = f w x.
Proof.
  intros Hf. exists (fun h a => f (pad (map fst h) a) (pad (map snd h) any) (length h)).
  intros w x. extensionality n. unfold play. rewrite history_length, !history_map. apply Hf.
  - apply (pad_agree w).
  - intros i Hi%Nat.ltb_lt. now rewrite pad_history, Hi.
Qed.

Lemma step_ahead_simulates_intro {L Q P} (A : automaton L Q) (B : automaton L P) f :
  step_causal f ->
  (forall w r, accepting_run B w r -> accepting_run A w (f w r)) ->
  step_ahead_simulates A B.
Proof.
  intros [s Hs]%(step_causal_strategy (Move 0 (initial B))) Hwins.
  exists s. intros w r. rewrite Hs. apply Hwins.
Qed.

(** Eve may play a strategy against a function of Adam's moves so far. *)
Lemma strategy_against {L X Y Q} (s : strategy L Y Q) (g : X -> Y) :
  exists t : strategy L X Q, forall w x, play t w x = play s w (fun i => g (x i)).
Proof.
  exists (fun h => s (map (fun ax => (fst ax, g (snd ax))) h)).
  intros w x. extensionality n. unfold play. now rewrite history_map.
Qed.

(** Eve may ignore Adam's moves. *)
Lemma resolver_strategy {L Q} X (s : resolver L Q) :
  exists t : strategy L X Q, forall w x, play t w x = resolve s w.
Proof.
  exists (fun h => s (map fst h)).
  intros w x. extensionality n. unfold play. now rewrite history_map.
Qed.

(** Eve may consult her own earlier moves [y]. *)
Lemma feedback {L X Y} (any : Y) (g : word L -> word X -> word Y -> word Y) :
  (forall w w' x x' y y' n,
     agree (S n) w w' -> agree n x x' -> agree n y y' -> g w x y n = g w' x' y' n) ->
  exists f, step_causal f /\ forall w x n, f w x n = g w x (f w x) n.
Proof.
  intros Hg.
  pose (past w x := fix past n :=
    match n with 0 => [] | S m => g w x (pad (past m) any) m :: past m end).
  pose (f w x n := g w x (pad (past w x n) any) n).
  assert (Hf : forall w x n, f w x n = g w x (f w x) n).
  { intros w x n. apply Hg; try easy. intros i Hi%Nat.ltb_lt.
    replace (past w x n) with (history (f w x) n); [now rewrite pad_history, Hi|].
    clear Hi. induction n as [|n IH]; simpl; [easy|now rewrite IH]. }
  exists f. split; [|exact Hf]. intros w w' x x' n.
  induction n as [n IH] using lt_wf_ind. intros Hw Hx. rewrite (Hf w), (Hf w').
  apply Hg; auto. intros i Hi. apply (IH i Hi); (eapply agree_le; [eassumption|lia]).
Qed.

Lemma state_at_agree {L Q} (A : automaton L Q) r r' n :
  agree n r r' -> state_at A r n = state_at A r' n.
Proof. intros H. destruct n; simpl; [easy|now rewrite H by lia]. Qed.

Lemma legal_agree {L Q} (A : automaton L Q) w w' r r' n :
  w n = w' n -> agree (S n) r r' -> legal A w r n -> legal A w' r' n.
Proof.
  intros Hw Hr. unfold legal. rewrite Hw, Hr, (state_at_agree A r r'); eauto using agree_le.
Qed.
