//! Comparing what one program prints with libtcl and with tclval.

use super::Finished;

const CONTEXT_LINES: usize = 3;
const SHOWN_BYTES: usize = 700;

/// Checks that both runs succeeded and printed the same, and shows the first line that differs.
#[track_caller]
pub fn assert_same_transcript(libtcl: &Finished, tclval: &Finished) {
    libtcl.assert_success();
    assert!(!libtcl.stdout.is_empty(), "the transcript is empty: {}", libtcl.summary());
    if libtcl.stdout != tclval.stdout {
        panic!("{}\n{}", first_difference(&libtcl.stdout, &tclval.stdout), tclval.summary());
    }
    tclval.assert_success();
}

fn first_difference(expected: &[u8], actual: &[u8]) -> String {
    let [expected, actual]: [Vec<&[u8]>; 2] =
        [expected, actual].map(|text| text.split(|&byte| byte == b'\n').collect());
    let line = common_prefix(&expected, &actual);
    let [wanted, got] =
        [&expected, &actual].map(|lines| lines.get(line).copied().unwrap_or(b"(no more lines)"));
    let column = common_prefix(wanted, got);

    let mut report = format!("transcripts differ at line {}, byte {}\n", line + 1, column + 1);
    for context in &expected[line.saturating_sub(CONTEXT_LINES)..line] {
        report += &format!("        {}\n", excerpt(context, 0));
    }
    report + &format!("libtcl: {}\ntclval: {}", excerpt(wanted, column), excerpt(got, column))
}

fn common_prefix<T: PartialEq>(left: &[T], right: &[T]) -> usize {
    left.iter().zip(right).take_while(|(left, right)| left == right).count()
}

/// The start of a line, which names the input, and the part around `column`.
fn excerpt(line: &[u8], column: usize) -> String {
    let shown = |start: usize, length: usize| {
        String::from_utf8_lossy(&line[start..line.len().min(start + length)])
    };
    if column < SHOWN_BYTES {
        shown(0, SHOWN_BYTES + SHOWN_BYTES / 4).into_owned()
    } else {
        format!("{} [...] {}", shown(0, SHOWN_BYTES), shown(column - 80, 160))
    }
}
