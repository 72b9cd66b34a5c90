//! A small table for each thing that the guessing knows, with its verdict and the advice of its refusal or warnings.

use snndb::{Advice, Input, ReadOptions};

fn verdict(table: &str) -> String {
    let (outcome, advice): (String, Vec<Advice>) =
        match Input::from_reader("file", table.as_bytes(), &ReadOptions::default()) {
            Ok(input) => {
                let warnings = input.remarks.into_iter().filter(|remark| remark.is_warning);
                (outcome_of(&input.files[0].reading), warnings.flat_map(|warning| warning.advice).collect())
            }
            Err(error) => ("refused".into(), error.advice()),
        };
    [outcome].into_iter().chain(advice.iter().map(choices_of)).collect::<Vec<_>>().join("; ")
}

/// The numbers of the two columns, or else the shape.
fn outcome_of(reading: &str) -> String {
    let column = |end: &str| reading.split_once(end).map(|(_, rest)| &rest[..1]);
    let shape = match column("source column ").zip(column("target column ")) {
        Some((source, target)) => format!("{source}>{target}"),
        None => reading.split(',').next().unwrap().to_owned(),
    };
    shape + if reading.contains("header on") { " under a header" } else { "" }
}

fn choices_of(advice: &Advice) -> String {
    let choices = advice.choices.iter().map(|choice| match &choice.value {
        Some(value) => format!("{}={value}", choice.setting),
        None => choice.setting.to_string(),
    });
    choices.collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_verdicts(cases: &[(&str, &str)]) {
    let found = cases.iter().map(|&(table, expected)| (table, expected, verdict(table)));
    assert_eq!(found.filter(|(_, expected, found)| expected != found).collect::<Vec<_>>(), []);
}

#[test]
fn shapes_and_ends() {
    assert_verdicts(&[
        ("kind,to,from\nx,elm,ash\ny,oak,fir", "3>2 under a header"),
        ("source,regulator,target\nweb,ash,elm\nweb,elm,oak\nweb,oak,ash", "2>3 under a header"),
        ("0,3,4\n1,4,5\n2,5,3\n3,3,5\n4,4,3\n5,5,4\n6,3,6\n7,6,4", "refused; source=2 target=3; source=1 target=2"),
        ("ash,elm\noak,fir", "1>2; header=true"),
        ("firm_1,firm_2,from,to\nash,elm,1,2\noak,fir,3,4", "refused; source=1 target=2"),
        ("monday,ash,elm\ntuesday,elm,oak", "refused; source=2 target=3; source=1 target=2"),
        ("firm_1,firm_2,from,to\nash,elm,1,2\nelm,oak,2,3", "refused; source=1 target=2"),
        ("1 2 3 4\n0 2 4 5\n1 0 5 3\n4 5 0 2\n3 5 1 0\n4 3 2 1", "refused; format=knn; source=1 target=2"),
        ("buyer,seller,from,to\nash,elm,1992,1995\nelm,oak,1995,1999", "1>2 under a header"),
        ("gene,target,source\nash,elm,web\nelm,oak,web\noak,ash,web", "1>2 under a header"),
        ("drug,target,source\nd1,p1,web\nd1,p2,lab\nd2,p1,book", "refused; source=1 target=2"),
        ("year,winner,loser\n2020,1,2\n2021,2,3", "refused; source=2 target=3"),
        ("person1,person2,from,to\nann,bo,Oslo,Rome\nbo,cy,Rome,Bern", "refused; source=1 target=2"),
        ("2024-01-01,7,8\n2024-01-02,8,9", "refused; source=2 target=3"),
        ("BA,1,ash,elm\nBA,1,elm,oak\nLH,2,oak,fir\nLH,2,fir,ash", "refused; source=3 target=4"),
        ("source,weight\nash,1\nelm,2", "refused; source target"),
        ("id,stars,client,worker\n2,5,ann,bo\n4,3,cy,dee", "refused; source target"),
        (":START_ID(Person),:END_ID(Film)\n1,1\n1,2", "refused; two_mode=true"),
        ("(1, 2)\n(2, 3)", "refused; delimiter"),
        ("(a, b, c) (d, e, f)\n(g, h, i) (j, k, l)", "refused"),
        ("Ann Lee E1 {}\nBo Kim E1 {}", "refused"),
        ("Lee, Ann Ray, Bob\nRay, Bob Tam, Cy", "refused"),
        ("0 2\n1 {}\n2 {}", "refused"),
        ("interaction,shared name\npp,ash (pp) elm", "edge list under a header"),
        (",ash,elm,oak\nash,0,2,0\nelm,0,0,5\noak,1,0,0", "adjacency matrix under a header"),
        ("0,1,1\n1,0,1\n1,1,0", "refused; format=matrix"),
        ("site,ash,elm,oak,fir,yew\nhill,2,5,5,1,7\nvale,5,1,4,4,2", "refused; format=matrix two_mode=true"),
        ("0.5 1.25\n2.5 0.75\n3.1 4.2\n0.1 9.9\n7.5 6.25", "refused; points=true"),
        ("0 0 1 1 2 3\n1 2 2 3 3 4", "refused; transpose=true"),
        ("Ann Lee: {'Bo Kim', 'Cy Ray'}\nBo Kim: {'Cy Ray'}", "refused; format=adjlist"),
        ("1 2 3 4 5\n1 3 4 5\n3 4 5\n4 5", "refused; format=adjlist"),
        ("0 1 2 3\n1 2 3\n2 3\n3", "adjacency list"),
        ("0 3 1 2 4\n1 2 3 4\n2 1 3\n3 0\n4 0", "refused"),
        ("0\n1 0\n1 1 0\n0 1 1 0\n0 0 1 1 0", "refused"),
        ("0 1 2 3\n1 0 2 4\n2 1 0 5\n3 4 5 0\n4 3 5 1\n5 4 3 2", "refused; format=adjlist; source=1 target=2"),
        ("5 6\n5\n5 6 7\n5 6 7 4\n5 3\n0 1 2 3 4\n0 2 3\n2 3", "refused; format=knn"),
        ("1 2 3 .1 .2 .3\n0 2 4 .1 .4 .5\n0 1 3 .2 .4 .6\n4 0 2 .2 .3 .6\n3 1 0 .2 .5 .7", "refused; format=knn"),
        ("a b .9 c .8\nb a .9 d .5\nc a .8 e .3\nd b .5 e .4\ne d .4 c .3", "refused; format=adjlist"),
    ]);
}

#[test]
fn headers() {
    assert_verdicts(&[
        ("from,to\nash,elm", "1>2 under a header"),
        ("u,v\nash,elm", "1>2 under a header"),
        ("interaction,shared name\npp,ash (pp) elm", "edge list under a header"),
        ("sender_mail,receiver_mail\nash,elm", "1>2 under a header"),
        (",5,9\nash,1,2", "2>3 under a header"),
        ("0,1\nash,elm", "1>2 under a header"),
        ("\"1\",\"2\"\n4,5", "1>2 under a header"),
        ("level_0,level_1,0\nash,elm,1", "1>2 under a header"),
        ("source,ally,weight\nash,elm,high", "1>2 under a header"),
        ("node,neighbors\nash,elm", "1>2 under a header"),
        ("hero,villain\n1,2", "1>2 under a header"),
        ("winner,loser\nash,elm\nelm,oak\noak,ash", "1>2 under a header; header=false; header=true"),
        ("school_1,school_2\nash,elm\nelm,oak\noak,ash", "1>2 under a header"),
        ("hero,villain\nA,B\nA,C\nA,D\nA,E\nB,C\nB,D\nB,E\nC,D", "1>2 under a header"),
    ]);
}

#[test]
fn row_numbers() {
    assert_verdicts(&[
        (",a,b\nx,1,2\ny,2,3", "2>3 under a header"),
        ("index,a,b\n5,1,2\n9,2,3", "2>3 under a header"),
        ("0,ash,elm\n1,elm,oak", "2>3"),
        ("id,team_1,team_2\n4,1,7\n9,2,8", "2>3 under a header"),
        (
            "0 0 50\n1 0 61\n2 1 72\n3 1 83\n4 1 94\n5 2 55\n6 2 66\n7 3 77",
            "refused; source=2 target=3; source=1 target=2",
        ),
        ("0,3,4\n1,4,5\n2,5,3\n3,3,5\n4,4,3\n5,5,4\n6,3,6\n7,6,4", "refused; source=2 target=3; source=1 target=2"),
        ("1 0 50\n2 1 61\n3 1 72\n4 2 83\n5 2 94\n6 3 55\n7 3 66\n8 4 77", "1>2; source=2 target=3"),
        ("1 2 3\n2 3 1\n3 1 2", "1>2; source=2 target=3; format=matrix"),
    ]);
}

#[test]
fn second_thoughts() {
    assert_verdicts(&[
        ("9 4 2\n4 7 3\n2 3 8", "1>2; format=matrix"),
        ("node,ash,elm\nash,0,4\nelm,3,0", "1>2; format=matrix"),
        ("gene,liver,lung\nACT,12,30\nTUB,7,25\nMYC,9,14", "1>2 under a header; format=matrix two_mode=true"),
        (
            "2 160 70 31 0 30.5 0.6 44\n1 95 61 22 80 24.1 0.4 29\n7 171 66 0 0 27.9 0.7 38\n\
             1 82 58 25 90 21.3 0.2 23\n0 120 75 33 150 36.4 1.3 35",
            "1>2; points=true",
        ),
        ("0 1 1 2\n1 0 2 1", "1>2; source=2 target=3; transpose=true"),
        ("V1,V2,V3,V4,V5,V6\na,a,b,b,c,d\nb,c,c,d,d,a", "1>2 under a header; transpose=true"),
        ("a,b,c\nb,c,d\nc,d,e\nd,e,a\ne,a,b", "1>2; format=adjlist"),
        (
            "from to\n2 3 15\n3 5 11\n5 9 14\n6 2 17\n9 12 19\n12 6 13\n16 9 18\n20 16 10",
            "1>2 under a header; source=2 target=3",
        ),
        (
            "rank,user,film\n1,ann,Up\n1,bo,Jaws\n2,ann,Jaws\n2,bo,Heat\n3,ann,Heat",
            "1>2 under a header; source=2 target=3",
        ),
        ("Up,8.3,Ann\nJaws,8.1,Bo\nHeat,7.9,Ann", "1>2; source=1 target=3"),
        (
            "pact,state_1,name_1,state_2\n7,20,ash,31\n7,20,ash,45\n7,31,elm,45\n7,31,elm,20\n\
             8,20,ash,52\n8,20,ash,63\n8,31,elm,52\n8,31,elm,63",
            "1>2 under a header; source=2 target=4",
        ),
        ("id,name,age,manager_id\n7,Ann,50,\n4,Bo,40,7\n9,Cy,30,7", "1>2 under a header"),
        ("id,manager_id,dept_id\n2,1,2\n3,1,3\n4,2,1\n5,3,2\n6,3,1", "2>3 under a header; source=1 target=2"),
        (
            "1 1 0.5 -1\n2 3 0.4 1\n3 3 0.4 2\n4 3 0.3 3\n5 3 0.3 4\n6 3 0.2 5\n7 3 0.2 4\n\
             8 3 0.1 7\n9 3 0.1 8\n10 2 0.4 1\n11 2 0.4 10\n12 2 0.3 11\n13 2 0.3 12\n\
             14 2 0.2 13\n15 2 0.2 14\n16 2 0.2 12\n17 2 0.1 16\n18 2 0.1 17\n19 2 0.1 18\n20 2 0.1 19",
            "1>2; source=1 target=4",
        ),
        ("id,plant,pollinator\n1,504,1624\n2,418,1090\n3,504,1298", "1>2 under a header; source=2 target=3"),
        (
            "1 2 16\n1 3 6\n1 4 13\n1 5 3\n1 6 10\n1 7 17\n1 8 7\n1 9 14\n1 10 4\n1 11 11\n\
             1 12 18\n1 13 8\n1 14 15\n1 15 5\n1 16 12\n1 17 2\n1 18 9\n1 19 16\n1 20 6\n1 21 13",
            "1>2; source=2 target=3",
        ),
        (
            "60 0 91\n61 1 12\n62 0 73\n63 1 44\n64 0 35\n65 1 86\n66 0 27\n67 1 18\n\
             68 0 59\n69 1 30\n60 1 81\n61 0 22\n62 1 93\n63 0 54\n64 1 45\n65 0 76\n\
             66 1 37\n67 0 28\n68 1 49\n69 0 20",
            "1>2; source=1 target=3",
        ),
    ]);
}
