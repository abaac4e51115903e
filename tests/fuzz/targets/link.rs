//! Any text as a link. What opens can be shared again, and opens with the same source.
#![no_main]

use stlc_link::{Error, decode, encode};

libfuzzer_sys::fuzz_target!(|link: &str| {
    if let Ok(state) = decode(link) {
        match encode(&state) {
            Ok(again) => assert_eq!(decode(&again).map(|again| again.source), Ok(state.source)),
            Err(error) => assert_eq!(error, Error::TooLarge),
        }
    }
});
