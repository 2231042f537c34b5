//! What is asked rather than guessed, and what is refused by its line.

use super::*;

#[test]
fn each_doubt_is_a_question_that_the_options_answer() {
    let meanings = r#"{"columns": {"state": {"meanings": {"1": "suspended", "0": "failed"}}}}"#;
    let comma = r#"{"decimal_mark": "comma"}"#;
    let hours = r#"{"columns": {"time": {"unit": "h"}}}"#;
    let cases = [
        ("time,status\n5,1\n7,0\n", Topic::Meanings, meanings, "5 suspended, 7"),
        ("time,status\n5,1\n7,1\n", Topic::Meanings, meanings, "5 suspended, 7 suspended"),
        ("time,censor\n5,1\n7,0\n", Topic::Meanings, meanings, "5 suspended, 7"),
        ("time,code\n5,1\n7,0\n", Topic::Meanings, meanings, "5 suspended, 7"),
        ("time,d\n5,1\n7,3\n", Topic::Separator, r#"{"separator": "comma"}"#, "5, 7"),
        ("5.5\t1\n7.5\t0\n", Topic::Meanings, meanings, "5.5 suspended, 7.5"),
        (
            "time,painted\n5,yes\n7,no\n",
            Topic::Meanings,
            r#"{"columns": {"state": {"source": null}}}"#,
            "5, 7",
        ),
        (
            "time,state\n5,F\n7,\n",
            Topic::Meanings,
            r#"{"columns": {"state": {"meanings": {"": "suspended"}}}}"#,
            "5, 7 suspended",
        ),
        (
            "time,state\n5,F\n7,lost\n",
            Topic::Meanings,
            r#"{"columns": {"state": {"meanings": {"lost": ""}}}}"#,
            "5",
        ),
        (
            "time,failed\n5,F\n7,T\n",
            Topic::Meanings,
            r#"{"columns": {"state": {"meanings": {"F": "suspended", "T": "failed"}}}}"#,
            "5 suspended, 7",
        ),
        ("time\n893\n1.340\n", Topic::DecimalMark, comma, "893, 1340"),
        ("time\tstate\n1,340\tF\n2,125\tF\n", Topic::DecimalMark, comma, "1.34, 2.125"),
        ("100,2\n250,3\n", Topic::Separator, r#"{"separator": "none"}"#, "100.2, 250.3"),
        (
            "hours,cycles\n5,50\n7,80\n",
            Topic::Source,
            r#"{"columns": {"time": {"source": "hours"}}}"#,
            "5 h, 7 h",
        ),
        ("a;b\n5;50\n7;80\n", Topic::Source, r#"{"columns": {"time": {"source": 1}}}"#, "50, 80"),
        (
            "time,units suspended since\n5,50\n7,80\n",
            Topic::Source,
            r#"{"columns": {"state": {"source": null}}}"#,
            "5, 7",
        ),
        ("time (kh)\n5\n7\n", Topic::Unit, hours, "5 h, 7 h"),
        ("time (h)\nday\n5\n7\n", Topic::Unit, hours, "5 h, 7 h"),
        ("time\n5 day\n7\n", Topic::Unit, hours, "5 day, 7 h"),
    ];
    for (file, topic, answer, expected) in cases {
        let asked = read(&life_data(), file);
        assert!(!asked.ok && asked.value == Value::Null, "{file:?} gave {}", lives(&asked));
        assert_eq!(topics(&asked), [topic], "{file:?}: {}", errors(&asked));
        assert_eq!(lives(&read_with(&life_data(), file, answer)), expected, "{file:?}");
    }
}

#[test]
fn a_bad_row_is_named_by_its_line() {
    let cases = [
        ("time,state\nn/a,F\n7,S\n", "Line 2: Time must be a number, not “n/a”."),
        ("time\nN/A\n5\n7\n", "Line 2: Time must be a number, not “N/A”."),
        ("time,state\n,F\n7,S\n", "Line 2: Time is empty."),
        ("NaN\n5\n7\n", "Line 1: Time must be a number, not “NaN”."),
        ("time\n\n5\n#DIV/0!\n7\n", "Line 4: Time must be a number, not “#DIV/0!”."),
        ("time\n5\n1e999\n7\n", "Line 3: Time must be a number, not “1e999”."),
        ("time\n5\n2024-03-12\n7\n", "Line 3: Time must be a number, not “2024-03-12”."),
        ("time,note\n5,\"a\r\nb\"\r\n-7,c\n", "Line 4: Time must be at least 0, not “-7”."),
        ("time;count\n5;1\n7;2,5\n", "Line 3: Count must be a whole number, not “2,5”."),
        ("time\n5 h\n7 kg\n", "Line 3: Time is “7 kg”. That does not agree with h."),
        (
            "time;state\n5,5;F\n7.25;F\n8,5;F\n",
            "Line 3: Time must be a number, not “7.25”. The decimal mark here is a comma.",
        ),
        ("time,state\n5,F\n7+,F\n", "Line 3: The mark on its number means suspended, but its state is “F”."),
        (
            "time,count\n5,1\n1,340,2\n6,1\n",
            "Line 3: It has 3 cells, and the header has 2. Put a value that holds a comma in quotation marks.",
        ),
        ("time (h),state\n", "There are no rows of data here."),
        ("Pumps\nUnit;Time [h];Status\n", "There are no rows of data here."),
        ("", "There are no rows of data here."),
    ];
    check_each(&cases, |file| lives(&read(&life_data(), file)));
}

#[test]
fn bad_rows_are_left_out_only_when_asked_and_then_noted() {
    let imported = read_with(&life_data(), "cycles,state\n5,F\nx,S\n7,S\n", r#"{"skip_bad_rows": true}"#);
    assert_eq!(lives(&imported), "5 cycles, 7 cycles suspended");
    assert_eq!(imported.notes[0], "Left out as bad rows: line 3.");
}

#[test]
fn other_kinds_of_file_and_too_many_rows_are_refused() {
    assert!(errors(&read(&history(), "1\n".repeat(1_001))).contains("which is the limit"));
    assert!(errors(&read(&history(), [0xd0, 0xcf, 0x11, 0xe0, 0xa1])).contains(".xls"));
    assert!(errors(&read(&history(), b"%PDF-1.7")).contains("neither text nor"));
    let huge = vec![0; shay_schema::import::MAX_FILE_BYTES + 1];
    assert!(errors(&read(&history(), huge)).contains("the limit is 256 MB"));
    assert!(errors(&read_with(&life_data(), "5", r#"{"columns": {"tim": {}}}"#)).contains("no column “tim”"));
}
