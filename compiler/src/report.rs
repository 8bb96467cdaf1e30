//! Diagnostics as text in rustc's manner, and as JSON for editors.

use std::fmt::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use brolga_reader::{Diagnostic, Severity, Sources, Span};

/// Of a longer form, only the first line is marked.
const MAX_MARKED_LINES: usize = 3;
/// Showing one takes time in proportion to the size of its file.
const MAX_WARNINGS: usize = 100;

pub fn render(diagnostics: &[Diagnostic], sources: &Sources) -> String {
    let renderer = Renderer::plain();
    let (mut rendered, mut warnings) = (Vec::new(), 0);
    for diagnostic in diagnostics {
        let is_warning = matches!(diagnostic.severity, Severity::Warning(_));
        warnings += usize::from(is_warning);
        if !is_warning || warnings <= MAX_WARNINGS {
            rendered.push(renderer.render(&[group(diagnostic, sources)]) + "\n");
        }
    }
    if warnings > MAX_WARNINGS {
        rendered.push(format!("warning: only {MAX_WARNINGS} of {warnings} warnings are shown\n"));
    }
    rendered.join("\n")
}

/// One object a line. Lines and columns count from 1, and a range's end is just past it.
pub fn render_json(diagnostics: &[Diagnostic], sources: &Sources) -> String {
    let object = |diagnostic: &Diagnostic| {
        let severity = match diagnostic.severity {
            Severity::Error => r#""error""#.to_owned(),
            Severity::Warning(kind) => format!(r#""warning","name":"{}""#, kind.name()),
        };
        let place = diagnostic.span.map_or(String::new(), |span| json_place(span, sources) + ",");
        let labels = diagnostic.labels.iter().map(|(span, label)| {
            format!(r#"{{{},"message":{}}}"#, json_place(*span, sources), json_string(label))
        });
        format!(
            r#"{{"severity":{severity},{place}"message":{},"labels":[{}],"notes":[{}],"help":{}}}"#,
            json_string(&diagnostic.message),
            labels.collect::<Vec<_>>().join(","),
            diagnostic.notes.iter().map(|note| json_string(note)).collect::<Vec<_>>().join(","),
            diagnostic.help.as_deref().map_or("null".to_owned(), json_string),
        )
    };
    diagnostics.iter().map(|diagnostic| object(diagnostic) + "\n").collect()
}

fn group<'a>(diagnostic: &'a Diagnostic, sources: &'a Sources) -> Group<'a> {
    let title = match diagnostic.severity {
        Severity::Error => Level::ERROR.primary_title(&diagnostic.message),
        Severity::Warning(kind) => {
            Level::WARNING.primary_title(&diagnostic.message).id(kind.name())
        }
    };
    let primary = diagnostic.span.map(|span| (span, AnnotationKind::Primary, None));
    let labels = diagnostic.labels.iter().map(|it| (it.0, AnnotationKind::Context, Some(&*it.1)));
    let mut marks: Vec<_> = primary.into_iter().chain(labels).collect();
    marks
        .sort_by_key(|mark| (diagnostic.span.is_none_or(|it| it.file != mark.0.file), mark.0.file));
    let snippets = marks.chunk_by(|a, b| a.0.file == b.0.file).map(|marks| {
        let (file, text) = (marks[0].0.file, sources.text(marks[0].0.file));
        let annotations = marks
            .iter()
            .map(|&(span, kind, label)| kind.span(marked_range(span, text)).label(label));
        Snippet::source(text).path(sources.name(file)).annotations(annotations)
    });
    Group::with_title(title)
        .elements(snippets)
        .elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(note)))
        .elements(diagnostic.help.iter().map(|help| Level::HELP.message(help)))
}

fn marked_range(span: Span, text: &str) -> std::ops::Range<usize> {
    let (start, end) = (span.start as usize, span.end as usize);
    let marked = &text[start..end];
    match marked.find('\n') {
        Some(length) if marked.lines().nth(MAX_MARKED_LINES).is_some() => start..start + length,
        _ => start..end,
    }
}

fn json_place(span: Span, sources: &Sources) -> String {
    let (start, end) = (sources.location(span), sources.location(Span { start: span.end, ..span }));
    format!(
        r#""file":{},"line":{},"column":{},"end_line":{},"end_column":{}"#,
        json_string(sources.name(span.file)),
        start.line,
        start.column,
        end.line,
        end.column
    )
}

fn json_string(text: &str) -> String {
    let mut json = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => json.extend(['\\', character]),
            '\n' => json.push_str("\\n"),
            '\0'..='\x1f' => _ = write!(json, "\\u{:04x}", u32::from(character)),
            _ => json.push(character),
        }
    }
    json + "\""
}
