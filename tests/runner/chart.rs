//! The results as an SVG bar chart.

use std::fmt::Write;

const ROW: usize = 14;
const NAME_WIDTH: f64 = 110.0;
const PLOT_WIDTH: f64 = 480.0;

/// One bar for each program's time over the peer's, shortest first, and a line at the peer's time.
pub fn draw(peer: &str, mut ratios: Vec<(&str, f64)>) -> String {
    ratios.sort_by(|a, b| a.1.total_cmp(&b.1));
    let unit = PLOT_WIDTH / ratios.iter().map(|it| it.1).fold(1.0, f64::max);
    let (width, height) = (NAME_WIDTH + PLOT_WIDTH + 50.0, ROW * (ratios.len() + 3));
    let (parity, bottom) = (NAME_WIDTH + unit, height - ROW / 2);
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" font-size="11">
<rect width="100%" height="100%" fill="white"/>
<text x="{NAME_WIDTH}" y="{ROW}" font-weight="bold">Brolga's time over {peer}'s (shorter is better)</text>
<path d="M{parity:.0} {ROW}V{bottom}" stroke="gray" stroke-dasharray="3"/>
"#
    );
    for (row, (name, ratio)) in ratios.into_iter().enumerate() {
        let name = name.replace('&', "&amp;").replace('<', "&lt;");
        let (top, length) = (ROW * (row + 2), ratio * unit);
        let colour = if ratio > 1.0 { "indianred" } else { "steelblue" };
        _ = writeln!(
            svg,
            r#"<g transform="translate({NAME_WIDTH} {top})"><text x="-5" y="9" text-anchor="end">{name}</text><rect width="{length:.0}" height="11" fill="{colour}"/><text x="{length:.0}" dx="4" y="9">{ratio:.2}</text></g>"#
        );
    }
    svg + "</svg>\n"
}
