(** * The Joker game and the 2-token game decide HD, for Büchi and co-Büchi automata *)

From Coq Require Import List.
From HistDet Require Import Automata Games Simulation Dominance TwoTokens.
From HistDet.Determinise Require Import Languages Termination Joker.
From HistDet.CoBuchi Require Import Follow.
From HistDet.Certificate Require Import Listing.

Section Characterisation.
  Context {L Q : Type} (A : automaton L Q).
  Hypothesis Hfinite : finitely_many_states A.
  Hypothesis Hclass : buchi A \/ cobuchi A.

  Theorem self_sufficient_hd kept p :
    self_sufficient A kept -> kept p -> history_deterministic (from A p).
  Proof.
    intros Hkept Hp. pose proof (dominant_part_subautomaton A kept) as Hsub.
    pose proof (subautomaton_finite _ _ Hsub Hfinite) as Hfew.
    pose proof (dominant_part_trim A kept Hkept) as Htrim.
    pose proof (dominant_part_one_token A kept Hkept) as Hwins.
    apply (subautomaton_hd _ A p Hsub); [intros w; now apply step_ahead_language, Hkept|].
    destruct Hclass as [Hbuchi|Hcobuchi].
    - apply dominating_states_hd; eauto using subautomaton_buchi, dominant_part_sd.
      intros q. now exists q.
    - apply related_siblings_hd; [|exact Htrim| |exact (conj (Hwins p) (Hwins p))|exact Hfew].
      + intros q a c q' Hstep%Hsub. eauto.
      + exact (dominant_part_siblings A kept Hkept).
  Qed.

  Theorem hd_iff_joker : history_deterministic A <-> wins_joker_game A.
  Proof.
    split; [apply hd_wins_joker_game|]. intros Hwins%joker_state_initial.
    exact (self_sufficient_hd _ _ (joker_states_suffice A) Hwins).
  Qed.

  Theorem hd_iff_two_tokens : history_deterministic A <-> wins_token_game 2 A.
  Proof.
    split; [apply hd_wins_token_game|]. intros Hwins%two_token_game_beats_two.
    exact (self_sufficient_hd _ (initial A) (two_token_states_suffice A) Hwins).
  Qed.
End Characterisation.

Lemma listing_finitely_many_states t : finitely_many_states (automaton_of t).
Proof.
  exists (map source (edges t) ++ map dest (edges t)). intros p a c q Hstep.
  split; apply in_or_app; [left|right]; apply in_map_iff; eexists; (split; [|exact Hstep]); easy.
Qed.
