//! `stlc link`

use std::io::{self, Write};

use clap::Args;
use serde_json::json;
use stlc_link::State;

use crate::Status;
use crate::input::{Input, Settings};

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Where the playground is
    #[arg(long, value_name = "URL", default_value = "http://127.0.0.1:5173/")]
    base: String,
    /// Open on the term after K steps
    #[arg(long, value_name = "K")]
    step: Option<u64>,
    /// Open as an exercise
    #[arg(long, value_name = "M", value_parser = ["derive", "step", "write"])]
    mode: Option<String>,
    #[command(flatten)]
    settings: Settings,
    /// Print the source that a link holds, in place of writing one
    #[arg(long, value_name = "LINK", exclusive = true)]
    read: Option<String>,
}

pub fn link(arguments: &Arguments, out: &mut impl Write) -> io::Result<Status> {
    let result = match &arguments.read {
        Some(link) => stlc_link::decode(link).map(|state| state.source),
        None => {
            let base = arguments.base.split('#').next().unwrap_or_default();
            stlc_link::encode(&state(arguments)?).map(|fragment| format!("{base}{fragment}\n"))
        }
    };
    match &result {
        Ok(text) => out.write_all(text.as_bytes())?,
        Err(error) => eprintln!("error: {error}"),
    }
    Ok(Status::wrong_if(result.is_err()))
}

fn state(arguments: &Arguments) -> io::Result<State> {
    let source = arguments.input.read()?;
    let options = arguments.settings.options(&source);
    let fields = [
        ("step", json!(arguments.step)),
        ("gas", json!(options.gas)),
        ("calculus", json!(options.calculus.map(|calculus| calculus.name()))),
        ("notation", json!(options.notation.map(|notation| notation.name()))),
        ("strategy", json!(options.strategy.map(|strategy| strategy.name()))),
        ("mode", json!(arguments.mode)),
    ];
    let given = fields.into_iter().filter(|(_, value)| !value.is_null());
    Ok(State { source: source.text, options: given.map(|(name, value)| (name.into(), value)).collect() })
}
