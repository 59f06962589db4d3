(** * The listing of a file is its automaton, with a letter for each class of valuations *)

From Coq Require Import NArith List FMapPositive Bool Lia Classical ClassicalEpsilon.
From HistDet Require Import Automata.
From HistDet.Certificate Require Import Tables Listing.
From HistDet.Hoa Require Import File Diagram DiagramFacts Letters Transfer.
Import ListNotations.
Local Open Scope N_scope.

Definition decode n := if n =? 0 then None else Some (N.pred n).

Lemma code_decode n : code (decode n) = n.
Proof. unfold decode. destruct (N.eqb_spec n 0); simpl; lia. Qed.

Lemma code_inj x y : code x = code y -> x = y.
Proof. destruct x, y; simpl; intros; f_equal; lia. Qed.

Lemma written_transitions h v x c y :
  transition (automaton_of_file h) x v c y <->
  exists a f, In (f, Edge (code x) a (N.of_nat c) (code y)) (written h)
    /\ holds (alias_values (aliases h) v) v f = true.
Proof.
  unfold written. set (initial := table_of _).
  assert (Hinitial : forall q, In q (starts h) <-> get initial q = Some tt).
  { intros q. unfold initial. rewrite filter_map_total. split.
    - intros H. apply (in_map (fun q => (q, tt))), table_of_has in H. now destruct H as [[] H].
    - now intros (p & [= ->] & ?)%table_of_In%in_map_iff. }
  split.
  - intros (s & i & e & Hs & He%numbered_In & Hx & Hholds & -> & ->). exists 0, (label_of h s i e).
    split; [|easy]. apply concat_map_In. exists s. split; [easy|].
    apply concat_map_In. exists (i, e). split; [easy|]. destruct x; [subst; now left|].
    apply Hinitial in Hx. rewrite Hx. right. now left.
  - intros (a & f & (s & Hs & ([i e] & He%numbered_In & Hin)%concat_map_In)%concat_map_In & Hholds).
    exists s, i, e. do 2 (split; [easy|]). cbn [fst snd] in Hin.
    destruct Hin as [Hin|Hin]; [|destruct (get initial (number s)) as [[]|] eqn:Hs'; [|easy]; destruct Hin as [Hin|[]]];
      injection Hin as <- Hx _ Hc%Nat2N.inj Hy; apply (code_inj (Some _)) in Hy; subst y c.
    + now apply (code_inj (Some _)) in Hx as <-.
    + apply (code_inj None) in Hx as <-. now apply Hinitial in Hs'.
Qed.

(** [guarded] has the transitions of [A]. *)
Definition guards (guarded : list (diagram * edge)) (A : automaton valuation (option N)) :=
  forall v x c y, transition A x v c y <-> exists a, enabled guarded v (Edge (code x) a (N.of_nat c) (code y)).

Lemma compile_file_sound fuel rename h s guarded s' :
  compile_file fuel rename h s = Some (guarded, s') -> sound s ->
  extends s s' /\ within s' guarded /\ guards guarded (renamed rename h).
Proof.
  unfold compile_file. destruct (compile_aliases _ _ _ _ s) as [[known s1]|] eqn:Hknown; [|easy].
  intros H Hs. apply compile_aliases_sound in Hknown as [H01 Hknown]; [|easy].
  eapply compile_all_sound in H as (? & ? & Hall); [|apply H01|exact Hknown|easy].
  split; [eauto using extends_trans|]. split; [easy|]. intros v x c y.
  etransitivity; [apply written_transitions|].
  split; intros [a Ha]; exists a; [apply Hall; now right|]. now apply Hall in Ha as [(? & [] & _)|].
Qed.

Lemma labels_In s guarded l d :
  sound s -> within s guarded -> In (l, d) (labels guarded) <-> l = name d /\ exists e, In (d, e) guarded.
Proof.
  intros Hs Hwithin. unfold labels. rewrite !filter_map_total, in_map_iff. set (named := map _ guarded).
  assert (Hnamed : forall k d, get (table_of named) k = Some d -> k = name d /\ exists e, In (d, e) guarded).
  { intros k x ([y e] & [= <- <-] & ?)%table_of_In%in_map_iff. eauto. }
  split.
  - intros ([k x] & [= <- <-] & Hin%PositiveMap.elements_complete). split; [easy|].
    apply (Hnamed (Pos.pred_N k)). unfold get. now destruct k; simpl; rewrite ?Pos.succ_pred_double.
  - intros (-> & e & Hin). destruct (table_of_has named (name d) d) as [x Hx].
    { apply in_map_iff. now exists (d, e). }
    destruct (Hnamed _ _ Hx) as (<-%(one_name s Hs) & e' & ?); eauto.
    + exists (N.succ_pos (name d), d). split; [easy|]. now apply PositiveMap.elements_correct.
    + destruct (Hnamed _ _ Hx) as (_ & ? & ?). eauto.
Qed.

(** On the valuation [v], [A] has the transitions that [t] has on the letter [a]. *)
Definition reads (A : automaton valuation (option N)) t v a :=
  forall x c y, transition A x v c y <-> transition (automaton_of t) (code x) a c (code y).

Lemma expand_In guarded letters p a c q :
  In (Edge p a c q) (edges (expand guarded letters)) <->
  exists d b, In (d, Edge p b c q) guarded /\ In (name d) (nth (N.to_nat a) letters []).
Proof.
  simpl. rewrite concat_map_In. split.
  - intros ([b class] & Hclass%numbered_In & (l & Hl & ([d []] & [Hin <-]%group_In & [= <- <- <- <-])%filter_map_In)%concat_map_In).
    rewrite (nth_error_nth _ _ _ Hclass). eauto.
  - intros (d & b & Hin & Hclass). destruct (nth_error letters (N.to_nat a)) as [class|] eqn:Ha.
    2: { now rewrite nth_overflow in Hclass by now apply nth_error_None. }
    rewrite (nth_error_nth _ _ _ Ha) in Hclass. exists (a, class). split; [now apply numbered_In|].
    apply concat_map_In. exists (name d). split; [easy|]. apply filter_map_In.
    exists (d, Edge p b c q). split; [now apply group_In|easy].
Qed.

Lemma expand_reads s all guarded A letters v a :
  sound s -> within s all -> incl guarded all -> guards guarded A ->
  describes (nth (N.to_nat a) letters []) (labels all) v -> reads A (expand guarded letters) v a.
Proof.
  intros Hs Hall Hincl Hguards Hclass x c y. rewrite (Hguards v x c y).
  etransitivity; [|symmetry; apply expand_In]. split.
  - intros (b & d & Hin & Hd). exists d, b. split; [easy|]. apply Hclass. exists d. split; [|easy].
    apply (labels_In s); eauto.
  - intros (d & b & Hin & (e & (Hname & ? & ?)%(labels_In s) & He)%Hclass); try assumption.
    apply (one_name s Hs) in Hname as <-; eauto. now exists b, d.
Qed.

Lemma same_class (x y : list N) : all2 N.eqb x y = true -> x = y.
Proof.
  revert y. induction x as [|l x IH]; intros [|m y]; try easy. now intros [->%N.eqb_eq ->%IH]%andb_prop.
Qed.

Lemma listings_sound h other rename chosen t u :
  listings h other rename chosen = Some (t, u) ->
  let A := automaton_of_file h in
  start t = 0 /\ start u = 0
  /\ (forall v, exists a, reads A t v a /\ reads (renamed rename other) u v a)
  /\ (forall a, used (automaton_of t) a -> exists v, reads A t v a)
  /\ forall vs a v, chosen = Some vs -> nth_error vs (N.to_nat a) = Some v -> reads A t v a.
Proof.
  unfold listings. set (fuel := N.to_nat _).
  destruct (compile_file _ _ h _) as [[own s1]|] eqn:Hown; [|easy].
  apply compile_file_sound in Hown as ([Hs1 _] & Hown & HA); [|apply leaves_sound].
  destruct (compile_file _ _ other _) as [[others s]|] eqn:Hothers; [|easy].
  apply compile_file_sound in Hothers as ([Hs Hincl] & Hothers & HB); [|easy].
  set (all := rev_append others own).
  assert (Hparts : forall g, In g all <-> In g others \/ In g own).
  { intros g. unfold all. now rewrite rev_append_rev, in_app_iff, <- in_rev. }
  assert (Hall : within s all) by (intros d e [|]%Hparts; eauto).
  destruct (classes_of _ _) as [found|] eqn:Hfound; [|easy].
  apply (classes_of_sound s _ Hs) in Hfound as [Hcover Hmet].
  2: { intros l d (_ & e & ?)%(labels_In s); eauto. }
  destruct (match chosen with Some _ => _ | None => _ end) as [letters|] eqn:Hletters; [|easy].
  intros [= <- <-]. do 2 (split; [easy|]).
  assert (Hreads : forall v a, describes (nth (N.to_nat a) letters []) (labels all) v ->
    reads (automaton_of_file h) (expand own letters) v a /\ reads (renamed rename other) (expand others letters) v a).
  { intros v a Hclass. split; apply (expand_reads s all); try easy; intros g ?; apply Hparts; auto. }
  assert (Harranged : incl found ([] :: letters)
    /\ (forall class, In class letters -> exists v, describes class (labels all) v)
    /\ forall vs, chosen = Some vs -> letters = map (class_of (labels all)) vs).
  { destruct chosen as [vs|]; [|injection Hletters as <-; split; [now apply incl_tl|easy]].
    unfold arrange in Hletters. rewrite filter_map_total in Hletters.
    destruct (forallb _ found) eqn:Hchecked; [injection Hletters as <-|easy]. split; [|split].
    - now intros class (x & ? & ->%same_class)%(forallb_In _ _ _ Hchecked)%existsb_exists.
    - intros class (v & <- & _)%in_map_iff. eauto using class_of_describes.
    - now intros ? [= <-]. }
  destruct Harranged as (Hkept & Hreal & Hchosen). split; [|split].
  - intros v. destruct (Hcover v) as (class & [<-|(i & _ & <-)%(In_nth _ _ [])]%Hkept & Hclass).
    + exists (N.of_nat (length letters)). apply Hreads. now rewrite Nat2N.id, nth_overflow.
    + exists (N.of_nat i). apply Hreads. now rewrite Nat2N.id.
  - intros a (p & c & q & (d & _ & _ & Hd)%expand_In).
    destruct (nth_in_or_default (N.to_nat a) letters []) as [[v Hv]%Hreal|Hnone]; [|now rewrite Hnone in Hd].
    exists v. now apply Hreads.
  - intros vs a v ->%Hchosen Hv%(map_nth_error (class_of (labels all))). apply Hreads.
    rewrite (nth_error_nth _ _ _ Hv). apply class_of_describes.
Qed.

Lemma reads_carries A t v a :
  reads A t v a -> carries A (automaton_of t) code v a /\ carries (automaton_of t) A decode a v.
Proof. intros H. split; intros p c q Hstep; apply H; now rewrite ?code_decode. Qed.

(** What [A] shares with a listing [t] in which the valuation [v] is the letter [letter_of v]. *)
Lemma reads_alike A t letter_of :
  initial A = None -> start t = 0 -> (forall v, reads A t v (letter_of v)) ->
  (forall w, accepts A w <-> accepts (automaton_of t) (fun i => letter_of (w i)))
  /\ (history_deterministic (automaton_of t) -> history_deterministic A)
  /\ (deterministic (automaton_of t) -> deterministic A).
Proof.
  intros HA Ht Hreads. pose proof (fun v => reads_carries _ _ _ _ (Hreads v)) as Hcarries.
  assert (Hcode : code (initial A) = initial (automaton_of t)) by (simpl; now rewrite HA, Ht).
  assert (Hdecode : decode (initial (automaton_of t)) = initial A) by (simpl; now rewrite HA, Ht).
  split; [|split].
  - intros w. split; intros [r Hr]; eexists.
    + eapply (carry _ _ code); [exact Hcode| |exact Hr]. intros i. apply Hcarries.
    + eapply (carry _ _ decode); [exact Hdecode| |exact Hr]. intros i. apply Hcarries.
  - apply (hd_along _ _ letter_of decode code); try easy. intros v _. split; apply Hcarries.
  - intros Hdeterministic p v c q c' q' H%Hreads H'%Hreads.
    destruct (Hdeterministic _ _ _ _ _ _ H H') as [? ?%code_inj]. easy.
Qed.

Theorem listings_hd h other rename chosen t u :
  listings h other rename chosen = Some (t, u) ->
  history_deterministic (automaton_of_file h) <-> history_deterministic (automaton_of t).
Proof.
  intros (Ht & _ & [letter_of Hcover]%choice & Hmet & _)%listings_sound. split.
  - destruct (choice (fun a v => used (automaton_of t) a -> reads (automaton_of_file h) t v a)) as [witness Hw].
    { intros a. destruct (classic (used (automaton_of t) a)) as [[v ?]%Hmet|]; [eauto|now exists (fun _ => false)]. }
    apply (hd_along _ _ witness code decode); simpl; [easy|now rewrite Ht|].
    intros a Ha. now apply reads_carries, Hw.
  - apply (reads_alike _ t letter_of); try easy. intros v. apply Hcover.
Qed.

Corollary listing_of_file_hd h t :
  listing_of_file h = Some t ->
  history_deterministic (automaton_of_file h) <-> history_deterministic (automaton_of t).
Proof.
  unfold listing_of_file. destruct (listings _ _ _ _) as [[]|] eqn:H; [|easy].
  intros [= <-]. apply (listings_hd _ _ _ _ _ _ H).
Qed.

Corollary listing_over_hd h vs t :
  listing_over h vs = Some t ->
  history_deterministic (automaton_of_file h) <-> history_deterministic (automaton_of t).
Proof.
  unfold listing_over. destruct (listings _ _ _ _) as [[]|] eqn:H; [|easy].
  intros [= <-]. apply (listings_hd _ _ _ _ _ _ H).
Qed.

Corollary listing_over_reads h vs t a v :
  listing_over h vs = Some t -> nth_error vs (N.to_nat a) = Some v -> reads (automaton_of_file h) t v a.
Proof.
  unfold listing_over. destruct (listings _ _ _ _) as [[]|] eqn:H; [|easy].
  intros [= <-]. now apply (listings_sound _ _ _ _ _ _ H).
Qed.
