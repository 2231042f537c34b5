//! The words that people use for columns, states and units, and how words are compared.

/// Other headings for a column of this name.
#[rustfmt::skip]
const HEADINGS: &[(&str, &str)] = &[
    ("time", "life,lives,lifetime,life time,age,duration,ttf,t,time to failure,failure time,time to event,\
        survival time,run time,runtime,operating time,service time,time in service,time to f or s,state end time,\
        hour,hr,h,operating hour,day,week,month,year,minute,second,cycle,cycles to failure,revolution,km,\
        kilometre,kilometer,mile,mileage,odometer,distance,start,start time,last inspected,from,lower,\
        zeit,lebensdauer,laufzeit,ausfallzeit,betriebsstunden,stunden,temps,durée,heure,tiempo,tempo,hora"),
    ("end_time", "end,to,until,upper,interval end,time end"),
    ("state", "status,event,event type,outcome,result,condition,f s,f or s,state f or s,censor,censoring,cens,\
        censoring indicator,censor code,delta,zustand,ergebnis,état,statut,estado"),
    ("count", "quantity,qty,frequency,freq,number,n,weight,number in state,number of units,no of units,\
        number of items,number failed,number of failures,failure,failed,anzahl,nombre,cantidad"),
    ("quantity", "qty,count,number,n,anzahl"),
    ("cycles", "n,nf,life,cycles to failure,number of cycles,cycle count,fatigue life,lastwechsel,zyklen"),
    ("stress", "s,sa,stress amplitude,amplitude,alternating stress,stress level,load,force,torque,strain,voltage,spannung"),
    ("temperature", "temp,test temperature,temperatur,température,temperatura"),
    ("name", "label,id,item,part,component,variable,event,gate"),
    ("item", "part,component"),
    ("mode", "failure mode,potential failure mode"),
    ("effect", "failure effect,potential effect of failure,potential effects of failure"),
    ("cause", "failure cause,potential cause,potential cause of failure,potential causes of failure"),
    ("action", "recommended action,corrective action"),
    ("severity", "s,sev"),
    ("occurrence", "o,occ"),
    ("detection", "d,det,detectability"),
    ("failure_rate", "rate,lambda,λ"),
    ("probability", "p,prob"),
    ("mean", "average,avg"),
    ("sd", "std,stdev,std dev,stddev,st dev,standard dev"),
    ("cv", "cov"),
    ("min", "lower"),
    ("max", "upper"),
];

pub const SERIES_HEADINGS: &str = "stress,load,force,strain,torque,moment,pressure,acceleration,displacement,\
    signal,value,spannung,kraft,last,dehnung,contrainte,charge";
/// Columns that say which row this is, or when it was logged.
pub const INDEX_HEADINGS: &str =
    "time,t,timestamp,date,zeit,temps,sample,scan,step,index,point,row,no,nr,id,serial,unit,specimen";
pub const UNIT_HEADINGS: &str = "unit,uom,time unit,unit of measure,einheit,unité";

const SURVIVED: &str = "s,c,rc,ro,+,susp,suspended,suspension,censored,right censored,right,run out,survived,\
    survivor,surviving,running,still running,working,operating,in service,alive,intact,ok,pass,passed,\
    not failed,no failure,unfailed,unbroken,durchläufer,zensiert,censuré,censurado";

/// Other texts for an option of this value.
const STATES: &[(&str, &str)] = &[
    (
        "failed",
        "f,fail,failed,failure,broke,broken,fracture,fractured,dead,died,event,exact,observed,uncensored,\
        ausfall,ausgefallen,bruch,défaillance,fallo,falla",
    ),
    ("suspended", SURVIVED),
    ("run-out", SURVIVED),
    ("left-censored", "l,lc,left,<"),
    ("interval", "i,ic,interval censored"),
    ("normal", "gaussian,gauss"),
    ("constant", "fixed,deterministic"),
    ("k-of-n", "k out of n,vote,voting,koon"),
];

/// T is not among these: beside it, F would mean false rather than failed, so the user is asked.
const YES: &str = "1,yes,y,true,x,ja,wahr,oui,vrai,si,sí,✓";
const NO: &str = "0,no,n,false,nein,falsch,non,faux";
const MISSING: &str = "n/a,na,n.a.,#n/a,nan,null,none,-,–,—,?,*,.";
pub const TOTALS: &str = "total,subtotal,grand total,sum,summe,gesamt";
pub const STATISTICS: &str =
    "mean,average,avg,median,min,minimum,max,maximum,sd,stdev,std dev,count,mittelwert";

/// Units as headings spell them, which a typed field would not take.
#[rustfmt::skip]
const UNIT_WORDS: &[(&str, &str)] = &[
    ("h", "std,stunden,betriebsstunden,heures,horas"),
    ("day", "tage,jours,días"),
    ("cycles", "zyklen,lastwechsel,ciclos"),
    ("thousand", "000,000s,'000,'000s,1000s"),
    ("MPa", "mpa"),
];

pub fn other_headings(name: &str) -> &'static str {
    HEADINGS.iter().find(|(known, _)| *known == name).map_or("", |(_, headings)| headings)
}

pub fn other_states(value: &str) -> &'static str {
    STATES.iter().find(|(known, _)| *known == value).map_or("", |(_, states)| states)
}

pub fn unit_spelling(text: &str) -> &str {
    // The capital alone tells millipascals from a careless "mpa".
    let is_listed =
        |words: &str| text != "mPa" && words.split(',').any(|word| word.eq_ignore_ascii_case(text));
    UNIT_WORDS.iter().find(|(_, words)| is_listed(words)).map_or(text, |(unit, _)| unit)
}

pub fn yes_or_no(text: &str) -> Option<bool> {
    let text = narrow(text).to_lowercase();
    let text = text.strip_suffix(".0").or_else(|| text.strip_suffix(",0")).unwrap_or(&text);
    let has = |list: &str| list.split(',').any(|word| word == text);
    if has(YES) { Some(true) } else { has(NO).then_some(false) }
}

pub fn is_missing(text: &str) -> bool {
    MISSING.split(',').any(|word| word.eq_ignore_ascii_case(text))
}

/// Full-width letters, digits and signs as ASCII.
pub fn narrow(text: &str) -> String {
    let narrowed = |sign: char| match sign {
        '\u{ff01}'..='\u{ff5e}' => char::from((sign as u32 - 0xfee0) as u8),
        _ => sign,
    };
    text.chars().map(narrowed).collect()
}

/// Lower-case words with single spaces between them: `TimeTo_Failure?` is "time to failure".
pub fn of(text: &str) -> String {
    let mut words = String::new();
    let mut previous = ' ';
    for sign in narrow(text).chars() {
        if sign.is_alphanumeric() {
            let starts_word = !previous.is_alphanumeric() || (previous.is_lowercase() && sign.is_uppercase());
            if starts_word && !words.is_empty() {
                words.push(' ');
            }
            words.extend(sign.to_lowercase());
        }
        previous = sign;
    }
    // A text of signs alone, such as "+", stands for itself.
    if words.is_empty() { text.into() } else { words }
}

/// Whether two results of [`of`] differ only in their spaces, or in a plural.
pub fn same(first: &str, second: &str) -> bool {
    fn letters(words: &str) -> impl Iterator<Item = u8> {
        let singular = words.strip_suffix('s').filter(|stem| stem.len() > 1).unwrap_or(words);
        singular.bytes().filter(|byte| *byte != b' ')
    }
    !first.is_empty() && letters(first).eq(letters(second))
}

/// Whether `words` is one of a list that is separated by commas.
pub fn is_among(words: &str, list: &str) -> bool {
    list.split(',').any(|known| same(words, known))
}

/// Whether any run of up to three of `words` is in the list. Single letters do not count.
pub fn has_any(words: &str, list: &str) -> bool {
    let words: Vec<&str> = words.split(' ').collect();
    let mut runs = (1..=3).flat_map(|length| words.windows(length)).map(|run| run.join(" "));
    runs.any(|run| run.len() > 1 && is_among(&run, list))
}

/// `words` without those in the list.
pub fn without(words: &str, list: &str) -> String {
    words.split(' ').filter(|word| !is_among(word, list)).collect::<Vec<_>>().join(" ")
}
