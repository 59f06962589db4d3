(** * Two tokens are as good as any number (Bagnol and Kuperberg)

    Against [k + 1] tokens, Eve plays her strategy for two: one is Adam's last
    token, and the other is where she would be against his first [k]. *)

From Coq Require Import Arith Lia List FunctionalExtensionality.
From HistDet Require Import Automata Games Strategies.
Import ListNotations.

Lemma nth_tokens {X} (f : nat -> X) any j k : j < k -> nth j (map f (seq 0 k)) any = f j.
Proof.
  intros Hj. rewrite (nth_indep _ any (f 0)) by now rewrite map_length, seq_length.
  now rewrite map_nth, seq_nth.
Qed.

Section Tokens.
  Context {L Q : Type} (A : automaton L Q).

  Let any := Move 0 (initial A).

  Fixpoint nested (s : strategy L (list (move Q)) Q) k w (x : word (list (move Q))) : run Q :=
    match k with
    | 0 => fun _ => any
    | S j => play s w (fun i => [nth j (x i) any; nested s j w x i])
    end.

  Lemma nested_step_causal s k : step_causal (nested s k).
  Proof.
    induction k as [|k IH]; intros w w' x x' n Hw Hx; [easy|].
    apply play_step_causal; [exact Hw|]. intros i Hi.
    rewrite (Hx i Hi). do 2 f_equal. apply IH; (eapply agree_le; [eassumption|lia]).
  Qed.

  Lemma two_tokens_beat_many k : wins_token_game 2 A -> wins_token_game k A.
  Proof.
    intros [s Hs]. destruct (step_causal_strategy [] _ (nested_step_causal s k)) as [t Ht].
    exists t. intros w r (j & Hj & Hr). rewrite Ht. set (x := fun i => map _ _).
    assert (Htoken : (fun i => nth j (x i) any) = r j).
    { extensionality i. now apply (nth_tokens (fun j => r j i)). }
    clearbody x. clear Ht. induction k as [|k IH]; [lia|].
    apply (Hs w (fun token =>
      match token with 0 => fun i => nth k (x i) any | _ => nested s k w x end)).
    destruct (Nat.eq_dec j k) as [->|]; [exists 0; rewrite Htoken|exists 1]; split; auto.
    apply IH. lia.
  Qed.

  Lemma fewer_tokens j k : j <= k -> wins_token_game k A -> wins_token_game j A.
  Proof.
    intros Hle [s Hs].
    destruct (strategy_against s (fun x => map (fun token => nth token x any) (seq 0 k)))
      as [t Ht].
    exists t. intros w r (token & Htoken & Hr). rewrite Ht.
    apply (Hs w (fun token i => nth token (map (fun j => r j i) (seq 0 j)) any)).
    exists token. split; [lia|]. replace (fun i => nth _ _ _) with (r token); [exact Hr|].
    extensionality i. now rewrite nth_tokens.
  Qed.

  Theorem two_tokens_iff_many k : 2 <= k -> wins_token_game 2 A <-> wins_token_game k A.
  Proof. split; [apply two_tokens_beat_many|now apply fewer_tokens]. Qed.
End Tokens.
