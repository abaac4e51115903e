use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::Deserialize;
use stlc_link::{Error, MAX_BYTES, State, decode, encode};

#[derive(Deserialize)]
struct Fixture {
    link: String,
    state: State,
}

fn fixtures() -> Vec<Fixture> {
    serde_json::from_str(include_str!("../../../tests/fixtures/links.json")).unwrap()
}

#[test]
fn released_links_open() {
    for Fixture { link, state } in fixtures() {
        assert_eq!(decode(&link).as_ref(), Ok(&state));
        assert_eq!(decode(&format!("{link}).")).as_ref(), Ok(&state));
        assert_eq!(decode(&encode(&state).unwrap()), Ok(state));
    }
}

#[test]
fn every_cut_is_noticed() {
    for Fixture { link, .. } in fixtures() {
        for end in link.find("#v1").unwrap() + 3..link.len() {
            assert_eq!(decode(&link[..end]), Err(Error::CutShort), "{}", &link[..end]);
        }
    }
}

#[test]
fn other_fragments_are_told_apart() {
    assert_eq!(decode("#v2=AAAA"), Err(Error::Newer));
    assert_eq!(decode("#v99999999999999999999999=A"), Err(Error::Newer));
    for link in ["", "#", "#v", "#v=", "#values", "#v1x", "#src=zero"] {
        assert_eq!(decode(link), Err(Error::NotALink), "{link}");
    }
}

#[test]
fn the_limit_is_the_same_both_ways() {
    let of_size =
        |size: usize| State { source: "a".repeat(size - r#"{"source":""}"#.len()), ..State::default() };
    assert!(decode(&encode(&of_size(MAX_BYTES)).unwrap()) == Ok(of_size(MAX_BYTES)));
    assert_eq!(encode(&of_size(MAX_BYTES + 1)), Err(Error::TooLarge));

    let bomb = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; MAX_BYTES + 1], 1);
    assert_eq!(decode(&format!("#v1={}", URL_SAFE_NO_PAD.encode(bomb))), Err(Error::TooLarge));
}
