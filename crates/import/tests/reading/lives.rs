//! One set of lives in many spellings.

use super::*;

const LIVES: &str = "893.2 h, 3156.1 h suspended, 414.5 h";

#[test]
fn every_spelling_gives_the_same_lives() {
    let files = [
        "time (h),state\n893.2,failed\n3156.1,suspended\n414.5,failed\n",
        "\u{feff}TIME (H),STATE\r893.2,Failed.\r3156.1,SUSPENDED\r414.5,ｆａｉｌｅｄ",
        "Rig 2\r\n\r\nUnit;Time [h];Status\r\nP0;893,2;F\r\n;;\r\nP1;3.156,1;S\r\nP2;414,5;F\r\n;;\r\n",
        "Hours\tCensored\n893.2\tno\n3,156.1\tyes\n414.5\tno\n",
        "hours,failed\n893.2,1\n\"3,156.1\",0\n414.5,1\n",
        "Time to failure in hours,Is censored?\n893.2,FALSE\n3156.1,TRUE\n414.5,FALSE\n",
        "time_hr,event\n893.2,1.0\n3156.1,0.0\n414.5,1.0\n",
        "Life / h,Suspended\n893.2,\n3156.1,x\n414.5,\n",
        "Operating hours,Failed\n893.2,x\n3156.1,\n414.5,x\n",
        "\"time, h\",\"Status (1 = failed, 2 = censored)\"\n893.2,1\n3156.1,2\n414.5,1\n",
        "time (h),Censored (0 = yes; 1 = no)\n893.2,1\n3156.1,0\n414.5,1\n",
        "time (h)\n893.2\n3156.1+\n414.5\n",
        "time (h)\n893,2\n>3 156,1\n414,5\n",
        "893.2 h\n3156.1 h+\n414.5 h\n",
        "893.2 h\n3156.1+ h\n414.5 hours\n",
        "893.2 h,F\n3156.1 h,S\n414.5 h,F\n",
        "Time,State\nh,\n893.2,F\n3156.1,S\n414.5,F\n",
        "Values,\n# Exported: 2025-11-11\nTime,State\n[h],[-]\n893.2,F\n# paused\n3156.1,S\n414.5,F\nTotal,\n",
        "sep=;\ntime（h）;state;\n８９３,２;F;\n3156,1;S;\n414,5;F;\n",
        "```csv\ntime (h), state\n893.2, \"F\"\n3156.1, \"S\"\n414.5, \"F\"\n```\n",
        "| Time (h) | State |\n|---|:--:|\n| 893.2 | F |\n| 3156.1 | S |\n| 414.5 | F |\n",
        "# time(h) state\n893.2 F\n3156.1 S\n414.5 F\n",
        "time (h) state\n  893.2 F\n 3156.1 S\n  414.5 F\n",
        "Serial no   Time to failure (h)   Note      State\n---------   -------\nA 1         893.2                 leak      failed\nA 2         3156.1                          still running\nA 3         414.5                 worn out  failed\n",
        "No.,Lebensdauer [Std],Befund\n1,893.2,Ausfall\n2,3156.1,Durchläufer\n3,414.5,Ausfall\n",
        "Number,Age (h),Type\n1,893.2,F\n2,3156.1,S\n3,414.5,F\n",
        "time,unit,state\n893.2,h,F\n3156.1,h,S\n414.5,h,F\n",
        "Time,Hours,Result\n12:30,893.2,fail\n13:10,3156.1,pass\n09:05,414.5,fail\n",
        "id,time (h),state,note\n#1,893.2,F,\"two\nlines\"\n#2,3156.1,S,\"\n#3,414.5,F,\"\n",
        "id,time (h),state\nA,893.2,F\nB,3156.1,S\nid,time (h),state\nC,414.5,F\nMean,1487.9,\nMax,3156.1,\n",
        "Rig,2\nUnit,Time (h),State\nA,893.2,F\nB,3156.1,S\nC,414.5,F\n",
        ",,\n,Time (h),,State\n,893.2,,F\n,3156.1,,S\n,414.5,,F\n",
    ];
    check_each(&files.map(|file| (file, LIVES)), |file| lives(&read(&life_data(), file)));
}

#[test]
fn other_layouts_give_their_own_lives() {
    let cases = [
        ("100\n200\n", "100, 200"),
        ("100, 250, 300, 410", "100, 250, 300, 410"),
        ("100 F\n200 S\n", "100, 200 suspended"),
        ("100 s\n200 s\n", "100 s, 200 s"),
        ("time,count\n100,2\n200,3\n", "100 ×2, 200 ×3"),
        ("Days,Failures\n100,3\n200,1\n", "100 day ×3, 200 day ×1"),
        ("time (t)\n100\n200\n", "100, 200"),
        ("Miles\n100\n<50\n", "100 mi, 50 mi left-censored"),
        ("life (1000 h)\n1.5\n2\n", "1500 h, 2000 h"),
        ("time\n1 h\n3 day\n", "1 h, 3 day"),
        ("start,end,state,qty\n0,10,interval,4\n30,NA,S,2\n", "0 interval 10 ×4, 30 suspended ×2"),
        ("Time,Failed,Suspended\n100,2,0\n200,0,0\n300,1,5\n", "100 ×2, 300 ×1, 300 suspended ×5"),
        ("Failures,Right censored\n100,500\n200,\n", "100, 500 suspended, 200"),
        ("Failure time,Failure code,Censored\n100,3,0\n200,7,1\n", "100, 200 suspended"),
        ("time,inspection\n100,OK\n200,OK\n", "100, 200"),
    ];
    check_each(&cases, |file| lives(&read(&life_data(), file)));
}

#[test]
fn encodings_are_told_apart() {
    let text = "Prüfung\r\ntime (µs)\tstate\r\n5\tF\r\n7\tS\r\n";
    let units = || text.encode_utf16();
    let little: Vec<u8> = units().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = [0xfeff].into_iter().chain(units()).flat_map(u16::to_be_bytes).collect();
    let windows: Vec<u8> = units().map(|unit| unit as u8).collect();
    for bytes in [[&[0xff, 0xfe], &little[..]].concat(), little, big, windows] {
        assert_eq!(lives(&read(&life_data(), bytes)), "5 us, 7 us suspended");
    }
}

#[test]
fn all_that_is_left_out_is_in_the_notes() {
    let imported = read(&life_data(), "Rig 2\nid,time (h)\nA,5\n# oil changed\nB,7\nTotal,12\n");
    let notes = [
        "Left out: the column “id”.",
        "Left out, above the table: line 1.",
        "Left out as comments: line 4.",
        "Left out as totals or statistics: line 6.",
        "No column gives “state”, so every row counts as failed.",
    ];
    assert_eq!(imported.notes, notes);
}

#[test]
fn a_long_table_comes_by_column() {
    let rows: String =
        (1..=100_000).map(|row| format!("{row}.5;{}\n", if row % 4 == 0 { 'S' } else { 'F' })).collect();
    let imported = read(&life_data(), format!("time (h);state\n{rows}"));
    let table = imported.value.as_record().unwrap();
    assert_eq!(
        table.at("columns.time"),
        Some(&(1..=100_000).map(|row| f64::from(row) + 0.5).collect::<Vec<_>>().into())
    );
    assert_eq!(table.at("columns.state.99999"), Some(&"suspended".into()));
    assert_eq!(table.at("units.time"), Some(&"h".into()));
    assert!(imported.preview.unwrap().rows.len() < 10);
}

#[test]
fn a_failed_flag_is_read_as_a_state_is() {
    let failed = InputSpec::of_kind(InputKind::Flag).named("failed", "Failed").optional().aliases(&["state"]);
    let spec = table(vec![InputSpec::number().named("cycles", "Cycles"), failed]);
    let expected = json(r#"[{"cycles": 70, "failed": true}, {"cycles": 80, "failed": false}]"#);
    for file in [
        "Cycles,State\n70,F\n80,S",
        "Cycles,Censored\n70,0\n80,1",
        "Cycles,Failed\n70,TRUE\n80,FALSE",
        "Cycles,Failed\n70,1\n80,0",
    ] {
        assert_eq!(read(&spec, file).value, expected, "{file}");
    }
    for doubtful in ["Cycles,Status\n70,1\n80,0", "Cycles\n70\n80"] {
        assert_eq!(topics(&read(&spec, doubtful)), [Topic::Meanings], "{doubtful}");
    }
}
