namespace FleetReliability.Intake.Layouts;

/// <summary>The everyday headings of a life table, with those of Weibull++, Minitab, JMP and R.</summary>
internal static class LifeHeadings
{
    private static readonly HashSet<string> Ages = Set(
        "time times age ages life lifetime duration ttf tts tte hours hrs hr h cycles kilocycles km kms kilometers kilometres miles mileage odometer "
        + "distance days weeks months years minutes seconds usage runtime revolutions operations actuations landings stunden zeit laufzeit");

    private static readonly HashSet<string> WeakAges = Set("t x hour cycle day week month year");
    private static readonly HashSet<string> Lower = Set("lower low from start begin left min inspected tl t1 time1");
    private static readonly HashSet<string> Upper = Set("upper high end stop right max exit tr t2 time2");
    private static readonly HashSet<string> Markers = Set("indicator type flag code codes status ind value");

    private static readonly HashSet<string> FailureFlags =
        Set("failed fail failure failures event events dead died death observed isfailed isfailure hasfailed broken ausfall ausgefallen");

    private static readonly HashSet<string> SurvivorFlags =
        Set("censored iscensored rightcensored suspended issuspended suspension suspensions survived survivors unfailed running alive "
            + "stillrunning stillworking");

    private static readonly HashSet<string> States = Set(
        "state status fors fs statefors failedorsuspended failureorsuspension censor censoring cens cnsr censorship result outcome condition delta zustand");

    private static readonly HashSet<string> Counts = Set(
        "count counts cnt qty quantity freq freqs frequency frequencies numberinstate numberunits nounits numunits nunits numberitems noitems "
        + "numberobservations nobs numberinsubgroup numberingroup anzahl menge häufigkeit");

    private static readonly HashSet<string> Identifiers =
        Set("id no nr unit serial sn row obs observation index specimen sample item subject case part device machine system rank order "
            + "plant site vendor supplier lot batch group operator station");

    /// <summary>A field takes its column before those after it.</summary>
    public static IReadOnlyList<Field> Fields { get; } =
        [Field.Truncation, Field.Entry, Field.CaseWeight, Field.Count, Field.State, Field.Mechanism, Field.TimeFrom, Field.Time];

    /// <summary>From 1 for the surest; null if the heading is not one of the field's.</summary>
    public static int? Rank(Field field, string[] words)
    {
        var (key, isTruncation) = (string.Concat(words), words.Any(word => word is "truncation" or "truncated" or "trunc"));
        var isAge = !isTruncation && !words.Any(word => Markers.Contains(word) || word is "date" or "stamp");
        return field switch
        {
            Field.Truncation when isTruncation && words.Any(Markers.Contains) => 1,
            Field.Entry when (isTruncation && !words.Contains("right")) || (isAge && words.Any(word => word is "entry" or "enter")) => 1,
            Field.Count => Counts.Contains(key) ? 1 : IsVagueCount(words) || (FleetHeadings.IsQuantity(words) && Flag(words) is null) ? 2 : null,
            Field.State => Flag(words) is not null || States.Contains(Stem(words)) ? 1 : key == "type" ? 2 : null,
            Field.Mechanism => key is "subsetid" or "subset" ? 9 : FleetHeadings.Rank(field, words),
            Field.TimeFrom when isAge && IsLimit(words, Lower) => 1,
            Field.Time when isAge && !IsLimit(words, Lower) =>
                IsLimit(words, Upper) || key == "to" ? 1 : words.Any(Ages.Contains) ? 2 : words.Any(WeakAges.Contains) ? 3 : null,
            _ => null,
        };
    }

    /// <summary>Under this heading, does yes or 1 mean a failure? Null where tools disagree.</summary>
    public static bool? Flag(string[] words) =>
        Stem([.. words.Where(word => word is not ("number" or "no" or "n" or "num" or "qty" or "units"))]) is var key && FailureFlags.Contains(key) ? true
        : SurvivorFlags.Contains(key) ? false
        : null;

    /// <summary>"Number of events": a count, if another column gives the state.</summary>
    public static bool CountsEvents(string[] words) =>
        words is ["number" or "no" or "n" or "num", "event" or "events"] or ["event", "count"];

    /// <summary>Whether it names the units or their groups, so that its numbers cannot bear on a fit.</summary>
    public static bool IsIdentifier(string[] words) =>
        words is [.., "id"] || (words.Any(Identifiers.Contains) && words.All(word => Identifiers.Contains(word) || word is "number" or "num"));

    /// <summary>Whether its ages are those of failures or of survivors, as in "Suspension times". Null if it does not say.</summary>
    public static bool? AgesOf(string[] words) => words switch
    {
        ["ttf"] => true,
        ["tts"] => false,
        _ => words.Any(Ages.Contains) ? Whose([.. words.Where(word => !Ages.Contains(word) && word is not ("to" or "in"))]) : null,
    };

    /// <summary>Whether it counts failures or survivors, as in "Number suspended" or "Qty F". Null if it does not say.</summary>
    public static bool? CountOf(string[] words) => words.Any(IsCountWord) ? Whose([.. words.Where(word => !IsCountWord(word))]) : null;

    public static bool IsCountWord(string word) => Counts.Contains(word) || word is "number" or "no" or "n" or "num";

    /// <summary>It may as well number the rows.</summary>
    public static bool IsVagueCount(string[] words) => words is ["n" or "number" or "units" or "num"];

    private static bool? Whose(string[] words) => Flag(words) ?? string.Concat(words) switch
    {
        "f" => true,
        "s" or "c" or "susp" or "suspend" or "censor" or "censoring" or "rightcensoring" or "survivor" or "runout" or "runouts" => false,
        _ => null,
    };

    private static string Stem(string[] words) => string.Concat(words is [_, .., var last] && Markers.Contains(last) ? words[..^1] : words);

    private static bool IsLimit(string[] words, HashSet<string> ends) => words.Any(ends.Contains) && (words.Any(Ages.Contains)
        || words.All(word => ends.Contains(word) || word is "last" or "bound" or "limit" or "interval" or "state"));

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];
}
