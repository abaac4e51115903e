use std::process::Command;

use serde_json::json;

/// The exit status, the output and the messages of `stlc link`.
fn link(arguments: &[&str]) -> (Option<i32>, String, String) {
    let done = Command::new(env!("CARGO_BIN_EXE_stlc")).arg("link").args(arguments).output().unwrap();
    (done.status.code(), String::from_utf8(done.stdout).unwrap(), String::from_utf8(done.stderr).unwrap())
}

#[test]
fn a_link_holds_the_source_and_the_options() {
    let source = "ƛ x ⇒ x -- 100% & #1";
    let (status, address, _) =
        link(&["-e", source, "--step", "2", "--strategy", "name", "--base", "https://example.org/p/#old"]);
    assert_eq!(status, Some(0));
    assert!(address.starts_with("https://example.org/p/#v1="), "{address}");
    let state = json!(stlc_link::decode(&address).unwrap());
    assert_eq!(state, json!({ "source": source, "step": 2, "strategy": "name" }));
    assert_eq!(link(&["--read", &address]), (Some(0), source.into(), String::new()));
}

#[test]
fn a_cut_link_is_an_error() {
    let (_, address, _) = link(&["-e", "zero"]);
    let (status, source, message) = link(&["--read", &address[..address.len() - 4]]);
    assert_eq!((status, source.as_str()), (Some(1), ""));
    assert!(message.contains("cut short"), "{message}");
}
