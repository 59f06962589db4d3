(** * Diagrams mean what their formulas do, and the search finds exactly the classes *)

From Coq Require Import NArith List FMapPositive Bool Lia.
From HistDet.Certificate Require Import Tables.
From HistDet.Hoa Require Import File Diagram.
Import ListNotations.
Local Open Scope N_scope.

Lemma recall_empty i j k : recall (PositiveMap.empty _) i j k = None.
Proof. unfold recall, entries. now rewrite get_empty. Qed.

Lemma recall_remember c i j k d i' j' k' e :
  recall (remember i j k d c) i' j' k' = Some e ->
  i' = i /\ j' = j /\ k' = k /\ e = d \/ recall c i' j' k' = Some e.
Proof.
  unfold recall, remember, entries at 1. rewrite get_set.
  destruct (N.eqb_spec (slot i' j' k') (slot i j k)) as [->|]; [simpl|now right].
  destruct (_ && _) eqn:Hsame; [|now right]. rewrite !andb_true_iff, !N.eqb_eq in Hsame. intros [= ->]. tauto.
Qed.

Definition connects (either : bool) a b d :=
  level d <= N.max (level a) (level b)
  /\ forall v, value d v = if either then value a v || value b v else value a v && value b v.

Record sound s := {
  has_leaves : forall answer, In (Leaf answer) (stored s);
  below_fresh : forall d, In d (stored s) -> name d < fresh s;
  one_name : forall d e, In d (stored s) -> In e (stored s) -> name d = name e -> d = e;
  ordered : forall id k low high, In (Test id k low high) (stored s) ->
    In low (stored s) /\ In high (stored s) /\ level low < k /\ level high < k;
  tests_sound : forall k i j d, recall (tests s) k i j = Some d ->
    In d (stored s) /\ exists id low high, d = Test id k low high /\ name low = i /\ name high = j;
  results_sound : forall either i j d, recall (results s) (N.b2n either) i j = Some d ->
    exists a b, In a (stored s) /\ In b (stored s) /\ In d (stored s)
      /\ name a = i /\ name b = j /\ connects either a b d
}.

Definition extends s s' := sound s' /\ incl (stored s) (stored s').

Lemma extends_refl s : sound s -> extends s s.
Proof. split; auto using incl_refl. Qed.

Lemma extends_trans s s' s'' : extends s s' -> extends s' s'' -> extends s s''.
Proof. intros [] []. split; eauto using incl_tran. Qed.

Lemma leaves_sound : sound leaves.
Proof.
  split; simpl; try (intros *; now rewrite recall_empty).
  - intros []; auto.
  - now intros d [<-|[<-|[]]].
  - now intros d e [<-|[<-|[]]] [<-|[<-|[]]].
  - now intros * [|[|[]]].
Qed.

Lemma test_sound k low high s d s' :
  test k low high s = (d, s') -> sound s -> In low (stored s) -> In high (stored s) ->
  level low < k -> level high < k ->
  extends s s' /\ In d (stored s') /\ level d <= k
  /\ forall v, value d v = if v (N.pred k) then value high v else value low v.
Proof.
  unfold test. intros H Hs Hlow Hhigh Hl Hh. pose proof (extends_refl s Hs).
  destruct (N.eqb_spec (name low) (name high)) as [<-%(one_name s Hs)|_]; try assumption.
  { injection H as <- <-. do 3 (split; [easy || lia|]). intros v. now destruct (v _). }
  destruct (recall _ _ _ _) as [e|] eqn:He; injection H as <- <-.
  { destruct (tests_sound s Hs _ _ _ _ He) as (Hin & id & l & h & -> & Hl' & Hh').
    destruct (ordered s Hs _ _ _ _ Hin) as (? & ? & _).
    apply (one_name s Hs) in Hl', Hh'; try assumption. subst. now simpl. }
  split; [split; [|now apply incl_tl]|simpl; auto using N.le_refl].
  pose proof (below_fresh s Hs) as Hfresh. split; simpl.
  - right. apply Hs.
  - intros e [<-|?%Hfresh]; simpl; lia.
  - intros a b [<-|Ha] [<-|Hb]; simpl; [easy|apply Hfresh in Hb; lia|apply Hfresh in Ha; lia|now apply Hs].
  - intros * [[= _ <- <- <-]|?%(ordered s Hs)]; tauto.
  - intros * [(-> & -> & -> & ->)|?%(tests_sound s Hs)]%recall_remember; [eauto 8|tauto].
  - intros * (a & b & ?)%(results_sound s Hs). exists a, b. tauto.
Qed.

Lemma branch_sound s k answer d :
  sound s -> In d (stored s) -> level d <= k -> 0 < k ->
  In (branch k answer d) (stored s) /\ level (branch k answer d) < k.
Proof.
  intros Hs Hd Hk Hpositive. destruct d as [|id j low high]; [easy|]. simpl in *.
  destruct (N.eqb_spec j k) as [->|]; [|simpl; split; [easy|lia]].
  apply (ordered s Hs) in Hd. now destruct answer.
Qed.

Lemma value_branch k d v : value (branch k (v (N.pred k)) d) v = value d v.
Proof.
  destruct d as [|id j low high]; [easy|]. simpl.
  destruct (N.eqb_spec j k) as [->|]; [now destruct (v _)|easy].
Qed.

Lemma value_ext s d u v :
  sound s -> In d (stored s) -> (forall p, p < level d -> u p = v p) -> value d u = value d v.
Proof.
  intros Hs. induction d as [|id k low IHlow high IHhigh]; [easy|]. simpl.
  intros (? & ? & ? & ?)%(ordered s Hs) Hsame.
  rewrite Hsame, IHlow, IHhigh; try easy; try (intros; apply Hsame); lia.
Qed.

Lemma connect_sound fuel either : forall a b s d s',
  connect fuel either a b s = Some (d, s') -> sound s -> In a (stored s) -> In b (stored s) ->
  extends s s' /\ In d (stored s') /\ connects either a b d.
Proof.
  assert (Hleaf : forall answer e, let d := if eqb answer either then Leaf answer else e in
    connects either (Leaf answer) e d /\ connects either e (Leaf answer) d).
  { intros answer e. unfold connects. destruct answer, either; simpl;
      repeat split; try lia; intros v; now destruct (value e v). }
  induction fuel as [|fuel IH]; intros a b s d s' H Hs Ha Hb; pose proof (extends_refl s Hs) as Hsame;
    (destruct a as [x|i j al ah]; [|destruct b as [x|i' j' bl bh]]);
    try (injection H as <- <-; split; [easy|split; [now destruct (eqb x either)|apply Hleaf]]); [easy|].
  assert (Hpositive : 0 < j) by (apply (ordered s Hs) in Ha; lia).
  cbn [connect] in H. set (a := Test i j al ah) in *. set (b := Test i' j' bl bh) in *.
  change j with (level a) in Hpositive. clearbody a b. destruct (recall _ _ _ _) as [e|] eqn:He.
  { injection H as <- <-. destruct (results_sound s Hs _ _ _ _ He) as (x & y & ? & ? & ? & Hx & Hy & ?).
    apply (one_name s Hs) in Hx, Hy; try assumption. now subst. }
  set (k := N.max _ _) in H.
  assert (Hbranch : forall answer e, e = a \/ e = b ->
    In (branch k answer e) (stored s) /\ level (branch k answer e) < k).
  { intros answer e [->| ->]; apply branch_sound; easy || lia. }
  destruct (Hbranch false a), (Hbranch false b), (Hbranch true a), (Hbranch true b); auto.
  destruct (connect _ _ _ _ s) as [[low s1]|] eqn:Hlow; [|easy].
  apply IH in Hlow as ([Hs1 Hs01] & ? & ? & Hlow); try assumption.
  destruct (connect _ _ _ _ s1) as [[high s2]|] eqn:Hhigh; [|easy].
  apply IH in Hhigh as ([Hs2 Hs12] & ? & ? & Hhigh); auto.
  destruct (test k low high s2) as [e s3] eqn:Htest. injection H as <- <-.
  apply test_sound in Htest as ([Hs3 Hs23] & ? & ? & Hvalue); auto; try lia.
  assert (Hconnects : connects either a b e).
  { split; [easy|]. intros v. rewrite Hvalue, Hlow, Hhigh, <- (value_branch k a v), <- (value_branch k b v).
    now destruct (v (N.pred k)). }
  split; [split|easy]; [|simpl; eauto using incl_tran]. split; try apply Hs3. simpl.
  intros other * [(<-%N.b2n_inj & -> & -> & ->)|?%(results_sound s3 Hs3)]%recall_remember; [|easy].
  exists a, b. auto 10.
Qed.

Section Compile.
  Variables (fuel : nat) (rename : N -> N).
  Let seen (v : valuation) : valuation := fun p => v (rename p).

  Definition means s known (alias : valuation -> N -> bool) :=
    forall positive n, In (meaning known positive n) (stored s)
      /\ forall v, value (meaning known positive n) v = eqb positive (alias v n).

  Lemma means_extends s s' known alias : means s known alias -> extends s s' -> means s' known alias.
  Proof. intros H [_ Hincl] positive n. split; [apply Hincl|]; apply H. Qed.

  Lemma compile_sound known alias f : forall positive s d s',
    compile fuel rename known positive f s = Some (d, s') -> sound s -> means s known alias ->
    extends s s' /\ In d (stored s') /\ forall v, value d v = eqb positive (holds (alias v) (seen v) f).
  Proof.
    induction f as [answer|p|n|f IHf|f IHf g IHg|f IHf g IHg]; simpl; intros positive s d s' H Hs Hknown.
    5, 6: destruct (compile _ _ _ _ f s) as [[a s1]|] eqn:Ha; [|easy];
      apply IHf in Ha as (H01 & ? & Ha); try assumption;
      destruct (compile _ _ _ _ g s1) as [[b s2]|] eqn:Hb; [|easy];
      apply IHg in Hb as (H12 & ? & Hb); [|apply H01|now apply (means_extends s)];
      apply connect_sound in H as (? & ? & _ & Hd); try (now apply H12); try assumption;
      split; [eauto using extends_trans|]; split; [easy|]; intros v; rewrite Hd, Ha, Hb;
      now destruct positive, (holds _ _ f), (holds _ _ g).
    - injection H as <- <-. auto using extends_refl, has_leaves.
    - injection H as H. apply test_sound in H as (? & ? & _ & Hd); auto using has_leaves; try (simpl; lia).
      do 2 (split; [easy|]). intros v. rewrite Hd, N.pred_succ. unfold seen. now destruct positive, (v _).
    - injection H as <- <-. split; [now apply extends_refl|apply Hknown].
    - apply IHf in H as (? & ? & Hd); try assumption.
      do 2 (split; [easy|]). intros v. rewrite Hd. now destruct positive, (holds _ _ f).
  Qed.

  Lemma compile_aliases_sound definitions known s s' :
    compile_aliases fuel rename definitions (PositiveMap.empty _) s = Some (known, s') -> sound s ->
    extends s s' /\ means s' known (fun v => alias_values definitions (seen v)).
  Proof.
    intros H Hs. assert (Hfirst : means s (PositiveMap.empty _) (fun _ _ => false)).
    { intros positive n. unfold meaning. rewrite get_empty. split; [apply Hs|now destruct positive]. }
    revert H Hs Hfirst. generalize (PositiveMap.empty (diagram * diagram)).
    enough (Hall : forall alias earlier s, compile_aliases fuel rename definitions earlier s = Some (known, s') ->
      sound s -> means s earlier alias -> extends s s' /\ means s' known (fun v =>
        fold_left (fun earlier d n => if n =? fst d then holds earlier (seen v) (snd d) else earlier n)
          definitions (alias v))) by (intros earlier; apply (Hall (fun _ _ => false))).
    clear s. induction definitions as [|[n f] rest IH]; simpl; intros alias earlier s H Hs Hknown.
    { injection H as <- <-. auto using extends_refl. }
    destruct (compile _ _ _ true f s) as [[yes s1]|] eqn:Hyes; [|easy].
    apply (compile_sound _ alias) in Hyes as (H01 & ? & ?); try assumption.
    apply (fun H => means_extends _ _ _ _ H H01) in Hknown.
    destruct (compile _ _ _ false f s1) as [[no s2]|] eqn:Hno; [|easy].
    apply (compile_sound _ alias) in Hno as (H12 & ? & ?); [|apply H01|easy].
    apply (IH (fun v m => if m =? n then holds (alias v) (seen v) f else alias v m)) in H as [? ?];
      [eauto using extends_trans|apply H12|].
    intros positive m. unfold meaning. rewrite get_set. destruct (m =? n).
    - destruct positive; split; try easy. now apply H12.
    - apply (means_extends _ _ _ _ Hknown H12).
  Qed.

  Definition enabled {X} (guarded : list (diagram * X)) v x := exists d, In (d, x) guarded /\ value d v = true.
  Definition within {X} s (guarded : list (diagram * X)) := forall d x, In (d, x) guarded -> In d (stored s).

  Lemma compile_all_sound {X} known alias labelled : forall (done all : list (diagram * X)) s s',
    compile_all fuel rename known labelled done s = Some (all, s') ->
    sound s -> means s known alias -> within s done ->
    extends s s' /\ within s' all /\ forall v x, enabled all v x <->
      enabled done v x \/ exists f, In (f, x) labelled /\ holds (alias v) (seen v) f = true.
  Proof.
    induction labelled as [|[f y] rest IH]; simpl; intros done all s s' H Hs Hknown Hdone.
    { injection H as <- <-. split; [now apply extends_refl|]. split; [easy|].
      split; [auto|now intros [|(? & [] & _)]]. }
    destruct (compile _ _ _ _ f s) as [[d s1]|] eqn:Hd; [|easy].
    apply (compile_sound _ alias) in Hd as (H01 & ? & Hd); try assumption.
    apply IH in H as (? & ? & Hall); [|apply H01|now apply (means_extends s)|].
    2: { intros e x [[= <- _]|?%Hdone]; [easy|now apply H01]. }
    split; [eauto using extends_trans|]. split; [easy|]. intros v x. rewrite Hall. unfold enabled. simpl.
    assert (Hf : value d v = holds (alias v) (seen v) f) by (rewrite Hd; now destruct (holds _ _ f)).
    split.
    - intros [(e & [[= <- <-]|] & ?)|(g & ? & ?)]; eauto. right. exists f. split; [auto|congruence].
    - intros [(e & ? & ?)|(g & [[= <- <-]|] & ?)]; eauto. left. exists d. split; [auto|congruence].
  Qed.
End Compile.

(** ** The search *)

Definition active (r : row) v l := exists d, In (l, d) r /\ value d v = true.
Definition describes (class : list N) r v := forall l, In l class <-> active r v l.

Lemma class_of_describes r v : describes (class_of r v) r v.
Proof.
  intros l. unfold class_of. rewrite filter_map_In. split.
  - intros ([m d] & Hin & H). simpl in H. destruct (value d v) eqn:Hd; [|easy]. injection H as <-. now exists d.
  - intros (d & Hin & Hd). exists (l, d). simpl. now rewrite Hd.
Qed.

Lemma top_level_max r l d : In (l, d) r -> level d <= top_level r.
Proof.
  unfold top_level. induction r as [|x r IH] using rev_ind; [easy|].
  rewrite fold_left_app, in_app_iff. simpl. intros [?%IH|[->|[]]]; simpl; lia.
Qed.

Lemma restrict_In k answer r l e :
  In (l, e) (restrict k answer r) <-> e <> Leaf false /\ exists d, In (l, d) r /\ branch k answer d = e.
Proof.
  unfold restrict. rewrite filter_map_In. split.
  - intros ([m d] & Hin & H). simpl in H.
    destruct (branch k answer d) as [[]|] eqn:Hd; try easy; injection H as <- <-; (split; [easy|eauto]).
  - intros (He & d & Hin & Hd). exists (l, d). simpl. rewrite Hd. now destruct e as [[]|].
Qed.

Section Search.
  Variables (s : store) (root : row).
  Hypothesis Hs : sound s.

  Definition stored_row (r : row) := forall l d, In (l, d) r -> In d (stored s).
  Let covered found r := forall v, exists class, In class found /\ describes class r v.
  Let reached r := forall v, exists u, forall l, active r v l <-> active root u l.
  Let tidy f :=
    (forall key r, In r (entries (searched f) key) -> stored_row r /\ covered (classes f) r)
    /\ forall class, In class (classes f) -> exists u, describes class root u.

  Lemma same_row_eq r : forall r', same_row r r' = true -> stored_row r -> stored_row r' -> r = r'.
  Proof.
    induction r as [|[l d] r IH]; intros [|[m e] r']; try easy.
    intros [[Hl%N.eqb_eq Hd%N.eqb_eq]%andb_prop Hrest]%andb_prop Hr Hr'. simpl in Hl, Hd.
    apply (one_name s Hs) in Hd; [|apply (Hr l); now left|apply (Hr' m); now left].
    subst. f_equal. apply IH; [easy| |]; intros n x ?; [apply (Hr n)|apply (Hr' n)]; now right.
  Qed.

  Lemma restrict_active r answer v u l :
    let k := top_level r in
    stored_row r -> 0 < k -> u (N.pred k) = answer -> (forall p, p < N.pred k -> u p = v p) ->
    active (restrict k answer r) v l <-> active r u l.
  Proof.
    intros k Hr Hk <- Hsame.
    assert (Hvalue : forall d, In (l, d) r -> value (branch k (u (N.pred k)) d) v = value d u).
    { intros d Hd. destruct (branch_sound s k (u (N.pred k)) d); eauto using top_level_max.
      rewrite <- (value_branch k d u). symmetry. apply (value_ext s); try easy. intros. apply Hsame. lia. }
    split.
    - intros (e & (_ & d & Hd & <-)%restrict_In & He). exists d. now rewrite <- Hvalue.
    - intros (d & Hd & Htrue). rewrite <- Hvalue in Htrue by easy. eexists. split; [|exact Htrue].
      apply restrict_In. split; [intros Hfalse; now rewrite Hfalse in Htrue|eauto].
  Qed.

  Lemma restrict_keeps r answer :
    stored_row r -> reached r -> 0 < top_level r ->
    stored_row (restrict (top_level r) answer r) /\ reached (restrict (top_level r) answer r).
  Proof.
    intros Hr Hreached Hk. split.
    - intros l e (_ & d & Hd & <-)%restrict_In. apply branch_sound; eauto using top_level_max.
    - intros v. destruct (Hreached (fun p => if p =? N.pred (top_level r) then answer else v p)) as [u Hu].
      exists u. intros l. rewrite <- Hu. apply restrict_active; try easy; [now rewrite N.eqb_refl|].
      intros p Hp. destruct (N.eqb_spec p (N.pred (top_level r))); [lia|easy].
  Qed.

  Lemma finish_tidy f r key found :
    tidy f -> incl (classes f) found -> stored_row r -> covered found r ->
    (forall class, In class found -> exists u, describes class root u) ->
    tidy (Search (set key (r :: entries (searched f) key) (searched f)) found).
  Proof.
    intros [Hrows _] Hincl Hr Hcovered Hfound. split; [|easy]. simpl. intros k r'.
    assert (Hold : forall k, In r' (entries (searched f) k) -> stored_row r' /\ covered found r').
    { intros j [? H]%Hrows. split; [easy|]. intros v. destruct (H v) as (class & ? & ?). eauto. }
    unfold entries at 1. rewrite get_set. destruct (k =? key); [intros [<-|]; eauto|apply Hold].
  Qed.

  Lemma explore_sound fuel : forall r f f',
    explore fuel r f = Some f' -> stored_row r -> reached r -> tidy f ->
    tidy f' /\ incl (classes f) (classes f') /\ covered (classes f') r.
  Proof.
    induction fuel as [fuel IH] using Wf_nat.lt_wf_ind. intros r f f' H Hr Hreached Hf.
    destruct (existsb (same_row r) (entries (searched f) (hash r))) eqn:Hseen.
    { assert (f' = f) as -> by (destruct fuel; simpl in H; rewrite Hseen in H; congruence).
      apply existsb_exists in Hseen as (r' & [? ?]%(proj1 Hf) & <-%same_row_eq); auto using incl_refl. }
    destruct (top_level r =? 0) eqn:Hk.
    { assert (Hcovered : covered (class_of r (fun _ => false) :: classes f) r).
      { intros v. eexists. split; [now left|]. intros l. rewrite (class_of_describes r _ l).
        assert (Hconstant : forall d, In (l, d) r -> value d (fun _ => false) = value d v).
        { intros d Hd. apply (value_ext s); eauto. apply top_level_max in Hd. apply N.eqb_eq in Hk. lia. }
        split; intros (d & Hd & ?); exists d; specialize (Hconstant d Hd); (split; [easy|congruence]). }
      destruct fuel; simpl in H; rewrite Hseen, Hk in H; injection H as <-;
        (split; [|simpl; auto using incl_tl, incl_refl]); apply finish_tidy; auto using incl_tl, incl_refl;
        (intros class [<-|]; [|now apply Hf]); destruct (Hreached (fun _ => false)) as [u Hu];
        exists u; intros l; rewrite <- Hu; apply class_of_describes. }
    destruct fuel as [|fuel]; simpl in H; rewrite Hseen, Hk in H; [easy|]. apply N.eqb_neq, N.neq_0_lt_0 in Hk.
    destruct (explore _ _ f) as [f1|] eqn:Hlow; [|easy].
    apply IH in Hlow as (Hf1 & H01 & Hlow); auto; try now apply restrict_keeps.
    destruct (explore _ _ f1) as [f2|] eqn:Hhigh; [|easy].
    apply IH in Hhigh as (Hf2 & H12 & Hhigh); auto; try now apply restrict_keeps.
    assert (Hcovered : covered (classes f2) r).
    { intros v. destruct (v (N.pred (top_level r))) eqn:Hv;
        [destruct (Hhigh v) as (class & ? & Hclass)|destruct (Hlow v) as (class & ? & Hclass)];
        exists class; (split; [auto|]); intros l; rewrite (Hclass l); now apply restrict_active. }
    injection H as <-. split; [|simpl; eauto using incl_tran].
    apply finish_tidy; auto using incl_refl. apply Hf2.
  Qed.

  (** Every valuation is in one of the classes, and no class is empty. *)
  Theorem classes_of_sound fuel found :
    classes_of fuel root = Some found -> stored_row root ->
    (forall v, exists class, In class found /\ describes class root v)
    /\ forall class, In class found -> exists v, describes class root v.
  Proof.
    unfold classes_of, rev'. destruct (explore _ _ _) as [f|] eqn:H; [|easy]. intros [= <-] Hroot.
    rewrite <- rev_alt. setoid_rewrite <- in_rev.
    apply explore_sound in H as ([_ ?] & _ & ?); [easy|easy|intros v; now exists v|].
    split; [|easy]. intros key r. unfold entries. simpl. now rewrite get_empty.
  Qed.
End Search.
