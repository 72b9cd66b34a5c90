//! Headers with no known pair of names, and the short or odd ones of R and pandas.

use snndb::InputFormat::{AdjacencyList, NearestNeighbors};
use snndb::ReadOptions;

use super::{
    NUMBERS, TREES, assert_all_read, assert_links, assert_refused, assert_warned, links, names, read, read_as,
};

const RING: &str = "ash,elm\nelm,oak\noak,ash\n";

#[test]
fn two_nouns_or_twins_are_a_header_over_words() {
    for header in ["user_id,friend_id", "Team A,Team B", "Drug,Disease", "school_1,school_2", "hero1,hero2"] {
        assert_all_read(&[&format!("{header}\n{RING}")], TREES);
    }
    assert_all_read(&["winner,loser\nAnn,Bo\nBo,Cy\nCy,Ann\n"], "Ann>Bo Bo>Cy Cy>Ann");
    assert_all_read(&["state,neighbors\nash,elm\nelm,oak\noak,ash\n"], TREES);
    assert_all_read(&["level_0,level_1,0\nash,elm,1\nelm,oak,2\noak,ash,1\n"], TREES);
    assert_all_read(&["hero,villain,date\nash,elm,2020-01-31\nelm,oak,2021-05-02\noak,ash,2019-12-24\n"], TREES);
}

#[test]
fn a_header_of_words_is_doubted_over_like_words_and_where_it_names_a_node() {
    assert_warned(&format!("mother,father\n{RING}"), TREES, &["line 1", "plain words too", "`header` to false"]);
    assert_links("file", &format!("mother,father\n{RING}"), &ReadOptions::default().header(true), TREES);
    assert!(
        read("tracks,albums\nplay_list,media_type\nmedia_type,genre\ngenre,play_list\n").notes[0]
            .contains("by its words alone")
    );
    let rows: String = (0..2500).map(|row| format!("n{row},n{}\n", row + 1)).collect();
    assert!(
        read(format!("user,order\n{rows}order,n7\n")).warnings[0]
            .contains("\"order\" was read as the name of a column")
    );
}

#[test]
fn dates_may_name_the_columns_of_numbers() {
    assert_all_read(&["reporter,ally,2023-01-31,2023-02-28\nash,elm,611,695\nelm,oak,7,9\noak,ash,30,2\n"], TREES);
}

#[test]
fn the_levels_of_pandas_are_ends_only_in_front() {
    assert_all_read(&["drug,gene,score,level_0,level_1\nash,elm,1,a,b\nelm,oak,2,c,d\noak,ash,3,e,f\n"], TREES);
}

#[test]
fn a_first_link_stays_where_it_recurs_or_is_like_the_others() {
    let contents = [
        "winner,loser\nloser,ash\nash,elm\nelm,oak\n",
        "user,order\nproduct,supplier\nash,elm\nelm,oak\n",
        "BRCA1,BRCA2\nEGFR,KRAS\nKRAS,BRAF\nBRAF,MYC\n",
        "Terminal 1,Terminal 2\nHarbour,Market\nMarket,Zoo\nZoo,Hill\n",
        "school_1,school_2\nschool_3,school_4\nash,elm\nelm,oak\n",
        "school_a,school_b\ntown_a,town_b\nash,elm\nelm,oak\n",
        "Key West,Key Largo\nMiami,Tampa\nTampa,Naples\nNaples,Miami\n",
        "tsc1,tsc2\nrheb,mtor\nmtor,akt\nakt,pten\n",
        "Ann Lee,Friends\nBo Kim,Lost\n",
        "zed,yan,unknown\nash,elm,2020-01-31\nelm,oak,2021-05-02\n",
        "ash,elm,2020-01-31\noak,fir,2021-05-02\n",
    ];
    for content in contents {
        assert_eq!(read(content).graph.link_count(), content.lines().count(), "{content}");
    }
}

#[test]
fn plain_words_are_a_header_over_enough_names_that_are_spelled_otherwise() {
    let path = |rows: usize, stem: &str| -> String {
        (0..rows).map(|row| format!("{stem}{row},{stem}{}\n", row + 1)).collect()
    };
    for stem in ["https://example.org/", "10.0.0.", "Q"] {
        let expected = links(&read(path(8, stem)));
        assert_all_read(&[&format!("page,link\n{}", path(8, stem))], &expected);
        assert!(read(format!("page,link\n{}", path(7, stem))).warnings[0].contains("line 1 was read as an edge"));
    }
    assert_eq!(read(format!("EGFR,KRAS\n{}", path(8, "TP"))).graph.link_count(), 9);
}

#[test]
fn row_names_of_r_are_skipped_whatever_the_last_column_lacks() {
    for notes in [["old", "", "new"], ["", "", ""]] {
        let row = |row: usize| format!("\"{}\" {} {} \"{}\"\n", row + 1, [3, 1, 2][row], [1, 2, 3][row], notes[row]);
        assert_all_read(&[&format!("\"from\" \"to\" \"note\"\n{}", (0..3).map(row).collect::<String>())], NUMBERS);
    }
    assert_all_read(
        &["from,to\n1,2,\n2,3,\n3,1,\n", "\"from\",\"to\"\n\"1\",\"2\",\n\"2\",\"3\",\n\"3\",\"1\",\n"],
        NUMBERS,
    );
}

#[test]
fn r_may_number_the_columns_of_its_neighbours() {
    let table = "\"1\" \"2\"\n\"1\" 2 3\n\"2\" 3 1\n\"3\" 1 2\n";
    assert_links("file", table, &ReadOptions::default().format(NearestNeighbors), "1>2 1>3 2>1 2>3 3>1 3>2");
}

#[test]
fn pandas_names_neither_level_of_a_stacked_frame() {
    assert_all_read(&[",,0\n1,2,5\n2,3,7\n3,1,9\n"], NUMBERS);
}

#[test]
fn the_numbers_of_the_columns_above_sorted_sources_are_no_ends() {
    let table = "0,1,2,3,4,5,6,7,8\n0,0,0,1,2,2,2,3,4\n3,4,5,3,3,4,5,4,5\n";
    assert_refused(table, &["`transpose`"]);
    assert_links("file", table, &ReadOptions::default().transpose(true), "0>3 0>4 0>5 1>3 2>3 2>4 2>5 3>4 4>5");
}

#[test]
fn a_header_in_one_cell_is_no_silent_node_of_a_list() {
    let (table, options) =
        ("\"Stand, neighbours\"\n1\n2,3\n3,2,4\n4,3\n", ReadOptions::default().format(AdjacencyList));
    assert!(read_as("file", table, &options).warnings[0].contains("if it is a header"));
    assert_eq!(names(&read_as("file", table, &options.header(true))), ["1", "2", "3", "4"]);
}

#[test]
fn a_wide_first_line_of_counts_is_not_offered_as_a_link() {
    let table = "0 3 towns.shp ID\n1 2 1\n2 3 1\n3 1 1\n";
    assert_refused(table, &["if it is a header"]);
    assert_eq!(links(&read_as("file", table, &ReadOptions::default().header(true))), NUMBERS);
}

#[test]
fn a_role_or_a_direction_does_not_hide_a_second_kind_of_thing() {
    for header in
        ["buyer,product", "from_user,to_item", "director,board", "drug_id,side_effect_id", "exporter_id,product_id"]
    {
        assert_warned(&format!("{header}\n1,2\n2,3\n3,1\n"), NUMBERS, &["two kinds of thing"]);
    }
    for header in [
        "paper,reference",
        "from_user,to_user",
        "asker_id,answerer_id",
        "source_id,user_id",
        "from_user_id,to_member_id",
    ] {
        assert_all_read(&[&format!("{header}\n1,2\n2,3\n3,1\n")], NUMBERS);
    }
}

#[test]
fn a_short_first_line_may_give_sizes() {
    assert_warned("9 9\n1 2 0.5\n2 3 0.5\n3 1 0.5\n", NUMBERS, &["line 1", "gives sizes", "`header`"]);
}

#[test]
fn a_matrix_may_have_the_index_of_pandas_before_its_names() {
    let rows = "0,ash,0,2,0\n1,elm,0,0,1\n2,oak,1,0,0\n";
    for corner in [",Unnamed: 0", ",tree", "index,"] {
        assert_all_read(&[&format!("{corner},ash,elm,oak\n{rows}")], TREES);
    }
}
