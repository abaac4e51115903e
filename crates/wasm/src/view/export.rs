//! The item on show as a document.

use serde::Serialize;
use stlc_core::export::{Request, export};
use stlc_core::program::Item;

#[derive(Serialize)]
pub struct ExportView {
    /// Missing if nothing could be exported.
    pub text: Option<String>,
    pub file: String,
    pub mime: &'static str,
    /// What was left out, or why there is no text.
    pub problems: Vec<String>,
}

pub fn view(item: Option<&Item>, request: &Request) -> ExportView {
    let (text, problems) = match export(item.as_slice(), request) {
        Ok(made) => (Some(made.text), made.warnings),
        Err(error) => (None, vec![*error]),
    };
    ExportView {
        text,
        file: format!("{}.{}", request.module, request.format.extension()),
        mime: request.format.mime_type(),
        problems: problems.into_iter().map(|problem| problem.message).collect(),
    }
}
