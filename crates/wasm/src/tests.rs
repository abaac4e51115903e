//! The session through its JavaScript face, and the views that it is made of.

use stlc_core::calculus::{Notation, Strategy};
use stlc_core::program::Options;
use wasm_bindgen::JsValue;
use wasm_bindgen_test::wasm_bindgen_test as test;
use web_sys::js_sys::{JSON, Reflect};

use crate::reading::{Range, Reading};
use crate::session::{Answer, Session};
use crate::shown::Shown;
use crate::view::derivation::{self, DerivationView, TreeNode, Wishes};
use crate::view::text::{Piece, Text};
use crate::view::{explanation, graph, places, rules, trace};

const PLUS: &str = include_str!("../../../examples/lambda-01-two-plus-two.stlc");

fn params(json: &str) -> JsValue {
    JSON::parse(json).unwrap()
}

/// The JSON of the part of an answer at a path such as `shown.item`.
fn field(answer: Answer, path: &str) -> String {
    let value =
        path.split('.').fold(answer.unwrap(), |value, key| Reflect::get(&value, &key.into()).unwrap());
    if value.is_undefined() { "undefined".into() } else { JSON::stringify(&value).unwrap().into() }
}

/// A session that has read a source, with more fields, and run it.
fn session(source: &str, more: &str) -> Session {
    let mut session = Session::new();
    session.read(params(&format!(r#"{{"source": {source:?} {more}}}"#))).unwrap();
    while field(session.run(params("{}")), "outcome") == "undefined" {}
    session
}

fn shown(session: &Session) -> &Shown {
    session.shown.as_ref().unwrap()
}

fn spelled(text: &Text) -> String {
    text.parts().collect()
}

fn tree(session: &Session, step: u64, columns: usize, folds: &[(&str, bool)]) -> DerivationView {
    let (root, redex) = shown(session).derivation(step);
    let folds = folds.iter().map(|&(id, open)| (id.into(), open)).collect();
    derivation::view(&root, redex.as_deref(), &Wishes { columns, everything: false, folds })
}

fn outline(nodes: &[TreeNode]) -> Vec<String> {
    nodes
        .iter()
        .map(|node| format!("{}{}  {}", " ".repeat(node.depth), spelled(&node.judgement), node.rule))
        .collect()
}

#[test]
fn a_session_reads_runs_and_gives_rows() {
    let mut session = session(PLUS, "");
    assert_eq!(field(session.run(params("{}")), "steps"), "12");
    assert_eq!(field(session.rows(params(r#"{"from": 12, "count": 9}"#)), "length"), "1");
    let first = field(session.rows(params(r#"{"from": 0, "count": 1}"#)), "0.term");
    assert!(
        first.starts_with(r#"[{"enter":""},{"enter":"0"},{"enter":"0","mark":"redex"},{"text":"plus""#),
        "{first}"
    );
}

#[test]
fn calls_with_nothing_read_or_with_nonsense_answer_nothing() {
    for mut session in [Session::new(), session("\\x. x", r#", "picks": "0:9 x", "item": 1e300"#)] {
        let nonsense =
            || params(r#"{"step": 1e300, "from": 5, "count": -1, "id": "77", "path": "x", "offset": 99}"#);
        assert_eq!(field(session.rows(nonsense()), "length"), "0");
        for answer in [session.rule(nonsense()), session.locate(nonsense()), session.inspect(nonsense())] {
            assert!(answer.unwrap().is_undefined());
        }
        assert_eq!(field(session.read(JsValue::NULL), "shown"), "undefined");
    }
}

#[test]
fn places_are_counted_in_utf16() {
    let reading = Reading::new("-- ƛ𝔹\nx".into(), Options::default());
    assert_eq!(reading.range(reading.program.items[0].span), Range { from: 7, to: 8 });
    assert_eq!([3, 4, 6, 7].map(|unit| reading.byte(unit)), [3, 5, 9, 10]);
}

#[test]
fn a_broken_edit_keeps_the_last_result_and_a_broken_file_does_not() {
    let mut session = session("n = 1\nsuc n", "");
    assert_eq!(field(session.read(params(r#"{"source": "n = 1\nsuc (n", "cursor": 11}"#)), "stale"), "true");
    assert_eq!(field(session.read(params(r#"{"source": "n = (\nsuc n", "cursor": 5}"#)), "stale"), "true");
    assert_eq!(spelled(&trace::row(shown(&session), 0).term), "suc n");
    assert_eq!(field(session.read(params(r#"{"source": "(("}"#)), "shown"), "undefined");
}

#[test]
fn contexts_are_written_out_if_there_is_room_and_named_if_not() {
    let session = session("\\x:Nat. \\y:Nat. x", r#", "notation": "plain""#);
    assert_eq!(outline(&tree(&session, 0, 120, &[]).nodes)[4], "    ∅ , x : Nat ∋ x : Nat  Z");
    let narrow = tree(&session, 0, 48, &[]);
    assert_eq!(outline(&narrow.nodes)[3..], ["   Γ₂ ∋ x : Nat  S", "    Γ₁ ∋ x : Nat  Z"]);
    assert_eq!(
        narrow.names.iter().map(spelled).collect::<Vec<_>>(),
        ["Γ₁ = ∅ , x : Nat", "Γ₂ = Γ₁ , y : Nat"]
    );
}

#[test]
fn a_tree_is_folded_to_fit_and_opens_where_asked() {
    let session = session(PLUS, "");
    let folded = |view: &DerivationView| view.nodes.iter().filter(|node| node.fold == Some("closed")).count();
    assert!(tree(&session, 1, 70, &[]).nodes.len() < tree(&session, 1, 200, &[]).nodes.len());
    assert_eq!(folded(&tree(&session, 0, 200, &[])), 3);
    assert_eq!(folded(&tree(&session, 0, 200, &[("00", true)])), 2);
    assert_eq!(tree(&session, 0, 200, &[("00", true), ("0", false)]).nodes.len(), 3);
}

#[test]
fn long_types_are_named_only_when_the_tree_is_too_wide() {
    let session = session(include_str!("../../../examples/lambda-04-church-sum.stlc"), "");
    let narrow = tree(&session, 0, 130, &[]);
    assert_eq!(spelled(&narrow.nodes[4].judgement), "∅ ⊢ plusᶜ ⦂ τ₁ ⇒ τ₁ ⇒ τ₁");
    assert_eq!(narrow.names.iter().map(spelled).collect::<Vec<_>>(), ["τ₁ = (`ℕ ⇒ `ℕ) ⇒ `ℕ ⇒ `ℕ"]);
    assert!(tree(&session, 0, 400, &[]).names.is_empty());
}

#[test]
fn a_deep_redex_is_reached_over_a_gap() {
    let session = session("mu x. suc x", "");
    let view = tree(&session, 5000, 100, &[]);
    let rules: Vec<_> = view.nodes.iter().take(4).map(|node| (node.rule.as_str(), node.marked)).collect();
    assert_eq!(rules, [("⊢suc", false), ("4998 rules", false), ("⊢suc", false), ("⊢μ", true)]);
    assert_eq!(
        rules::in_derivation(shown(&session).derivation(5000).0, &view.nodes[3].id).unwrap().schema.name,
        "⊢μ"
    );
    let row = trace::row(shown(&session), 5000);
    assert_eq!(spelled(&row.term), "suc (⋯(suc (mu x. suc x))⋯)");
    assert_eq!(spelled(&row.evidence.unwrap()), "—→⟨ ξ-suc (ξ-suc (… (ξ-suc (ξ-suc β-μ)))) ⟩");
}

#[test]
fn a_failed_rule_blames_its_premise() {
    let view = tree(&session("(\\n. suc n) (\\x. x)", ""), 0, 100, &[]);
    let statuses: Vec<_> =
        view.nodes.iter().filter_map(|node| Some((node.id.as_str(), node.status?))).collect();
    assert_eq!(statuses, [("", "failed"), ("1", "blamed")]);
}

#[test]
fn picks_change_the_order_until_one_does_not_fit() {
    let terms = |picks: &str| {
        let session = session("(\\x. suc x) ((\\y. y) 0)", &format!(r#", "picks": "{picks}""#));
        (0..=shown(&session).run.steps())
            .map(|step| spelled(&trace::row(shown(&session), step).term))
            .collect::<Vec<_>>()
    };
    assert_eq!(terms("0:")[1..], ["suc ((\\y. y) 0)", "1"]);
    assert_eq!(terms("0:00 1:")[1..], ["(\\x. suc x) 0", "1"]);
    assert_eq!(terms("7:"), terms(""));
}

#[test]
fn the_source_is_linked_through_erased_annotations() {
    let source = "((\\x. x ↑) ↓ Nat -> Nat) 0";
    let session = session(source, "");
    let reading = session.reading.as_ref().unwrap();
    assert_eq!(places::locate(reading, shown(&session), 0, &[0, 0]).unwrap().span, Range { from: 6, to: 7 });
    let found = places::inspect(reading, Some(shown(&session)), 6, 0).unwrap();
    assert_eq!(found.places, [places::Place { step: 0, path: "00".into() }]);
}

#[test]
fn a_variable_in_the_source_leads_to_its_binder() {
    // The variable is the last of its kind, and ^ stands before its binder.
    for (marked, variable) in [
        ("\\x. \\^x. \\y. x", "x"),
        ("\\x ^y z. y", "y"),
        ("f = \\^n. suc n\nf 0", "n\n"),
        ("let ^x = \\y. y in x", "x"),
        ("case (0, 1) of (^a, b) => a", "a"),
        ("ƛ ^ƛ ƛ # 1", "#"),
        ("ƛ ^case (# 0) (ƛ # 0) (ƛ # 1)", "#"),
    ] {
        let source = marked.replace('^', "");
        let units = |end: usize| source[..end].encode_utf16().count();
        let session = session(&source, "");
        let offset = units(source.rfind(variable).unwrap());
        let found =
            places::inspect(session.reading.as_ref().unwrap(), Some(shown(&session)), offset, 0).unwrap();
        assert_eq!(found.written.binder.map(|binder| binder.from), marked.find('^').map(units), "{marked}");
    }
}

/// Whatever is drawn is well formed, and each rule in it opens to a schema of that name.
#[test]
fn every_view_of_every_step_holds_together() {
    let is_balanced = |text: &Text| {
        let step = |depth: usize, piece: &Piece| match piece {
            Piece::Open { .. } => Some(depth + 1),
            Piece::Close => depth.checked_sub(1),
            _ => Some(depth),
        };
        text.0.iter().try_fold(0, step) == Some(0)
    };
    let sources = [
        PLUS,
        include_str!("../../../examples/debruijn-04-context.stlc"),
        include_str!("../../../examples/inference-02-church-sum.stlc"),
        include_str!("../../../examples/lambda-11-no-type-self.stlc"),
        include_str!("../../../examples/more-01-cube.stlc"),
        include_str!("../../../examples/more-03-products.stlc"),
        include_str!("../../../examples/more-04-sums.stlc"),
        include_str!("../../../examples/more-07-lists.stlc"),
        include_str!("../../../examples/stlc-02-twice-not.stlc"),
        include_str!("../../../examples/untyped-02-encodings.stlc"),
    ];
    let settings = Notation::ALL.iter().zip(Strategy::ALL.iter().cycle());
    for (source, (notation, strategy)) in
        sources.iter().flat_map(|source| settings.clone().map(move |set| (source, set)))
    {
        let mut session = Session::new();
        let reading =
            params(&format!(r#"{{"notation": "{}", "strategy": "{}"}}"#, notation.name(), strategy.name()));
        Reflect::set(&reading, &"source".into(), &(*source).into()).unwrap();
        session.read(reading).unwrap();
        while field(session.run(params(r#"{"gas": 10}"#)), "outcome") == "undefined" {}
        let shown = shown(&session);
        for step in 0..=shown.run.steps() {
            assert!(is_balanced(&trace::row(shown, step).term));
            let (drawn, evidence) =
                (tree(&session, step, 120, &[]).nodes, explanation::view(shown, step, 70).evidence);
            assert_eq!(evidence.is_empty(), step == shown.run.steps());
            for nodes in [&drawn, &evidence] {
                assert!(nodes.iter().all(|node| is_balanced(&node.judgement)));
                assert!(nodes.windows(2).all(|pair| (1..=pair[0].depth + 1).contains(&pair[1].depth)));
            }
            for node in drawn.iter().filter(|node| node.kind.is_none() && !node.rule.is_empty()) {
                assert_eq!(
                    rules::in_derivation(shown.derivation(step).0, &node.id).unwrap().schema.name,
                    node.rule
                );
            }
            for node in evidence.iter().filter(|node| node.kind.is_none()) {
                assert_eq!(rules::in_evidence(shown, step, &node.id).unwrap().schema.name, node.rule);
            }
        }
        let graph = graph::view(shown);
        assert!(graph.nodes.iter().skip(1).all(|vertex| !vertex.route.is_empty()));
    }
}

#[test]
fn redexes_that_give_the_same_step_are_one_arrow_of_the_graph() {
    let source = format!("{}0{}", "(\\x. x) (".repeat(250), ")".repeat(250));
    let graph = graph::view(shown(&session(&source, "")));
    let arrows: Vec<_> =
        graph.edges.iter().map(|edge| (edge.from, edge.to, edge.redexes, edge.taken)).collect();
    // Only the innermost has a value for its argument. The others' rule is β-ƛ†.
    let taken = (0..39).map(|from| (from, from + 1, 1, true));
    let others = (0..39).map(|from| (from, from + 1, 249 - from, false));
    assert_eq!(arrows, taken.chain(others).collect::<Vec<_>>());
}
