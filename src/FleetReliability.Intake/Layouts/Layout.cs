namespace FleetReliability.Intake.Layouts;

/// <summary>What a row of headings says: the kind of table, and what each column holds.</summary>
/// <param name="Kind">Null where the headings fit none.</param>
internal sealed record Layout(FileKind? Kind, IReadOnlyList<string> Headings, IReadOnlyList<Field> Fields)
{
    /// <summary>Why it cannot be read without a word from the user, with the remedy.</summary>
    public string? Doubt { get; init; }

    /// <summary>The columns that the user chose.</summary>
    public IReadOnlySet<int> Stated { get; init; } = new HashSet<int>();

    /// <summary>In a life table, the other columns whose headings suit the state as well. Their values decide.</summary>
    public IReadOnlyList<int> OtherStates { get; init; } = [];

    /// <summary>Beside an <see cref="Field.End"/>, the values of the state column that mean a failure.</summary>
    public IReadOnlySet<string> FailureMarks { get; init; } = new HashSet<string>();

    /// <summary>A column of costs whose figure is the same on all the lines of each claim.</summary>
    public int? RepeatedCost { get; init; }

    /// <summary>The more columns it explains, the likelier that this row holds the headings.</summary>
    public int Score => Fields.Count(held => held is not (Field.Attribute or Field.ReturnAttribute or Field.Ignore));

    public bool Has(Field field) => Fields.Contains(field);

    public static Layout OfFleet(IReadOnlyList<string> headings, Mapping mapping)
    {
        if (ChartColumns.Find(headings) is { } chart)
        {
            return chart;
        }

        var whole = Assign(headings, mapping, FleetHeadings.Fields, FleetHeadings.Rank);
        var (serial, failed, start) = (whole.Has(Field.Serial), whole.Has(Field.Failed), whole.Has(Field.InService) || whole.Has(Field.Built));

        if (serial && !failed && !start && (whole.Has(Field.Mechanism) || whole.Has(Field.Claim)) && mapping.Columns.All(c => c.Field != Field.Failed)
            && headings.Where((heading, index) => whole.Fields[index] == Field.Ignore && Layouts.Headings.Same(heading, "date")).ToList() is [var date])
        {
            return OfFleet(headings, mapping with { Columns = [.. mapping.Columns, new(Field.Failed, date)] });
        }

        if (!serial && !failed && OfMonthlySales(whole, mapping) is { } sales)
        {
            return sales;
        }

        // Lots with no number of their own are known by their date in service.
        var isByDate = !serial && whole.Has(Field.InService) && whole.Has(Field.Quantity);
        FileKind? kind = (serial || isByDate, failed, start && !isByDate) switch
        {
            (true, true, true) => FileKind.UnitsAndReturns,
            (true, true, false) => FileKind.Returns,
            (true, false, _) when start => FileKind.Units,
            (true, false, _) when whole.Has(Field.Retired) || (whole.Has(Field.Usage) && whole.Has(Field.UsageDate)) => FileKind.Events,
            _ => null,
        };
        if (kind is not { } known)
        {
            var needed = !serial ? Field.Serial : whole.Has(Field.Mechanism) ? Field.Failed : Field.InService;
            return whole with
            {
                Doubt = $"The headings {InputProblem.List(headings.Where(heading => heading != ""))} fit no kind of file. Units need a serial and an "
                    + $"in_service date, and returns a serial and a failed date. Rename the columns, or name them: --column {needed.Name()}=HEADING.",
            };
        }

        var layout = Narrow(known, headings, mapping, isByDate);
        var hint = layout.Headings.Index().Where(column => known == FileKind.Units && layout.Fields[column.Index] == Field.Attribute
            && !layout.Stated.Contains(column.Index) && FleetHeadings.SuggestsFailures(Layouts.Headings.Words(column.Item))).Select(c => c.Item)
            .FirstOrDefault();
        return hint is null || mapping.Columns.Contains(new(Field.Failed, "")) ? layout : layout with
        {
            Doubt = $"{InputProblem.Quote(hint)} seems to tell of failures, but no column is known as their date. "
                + "Name it with --column failed=HEADING, or give --column failed= to read the units alone.",
        };
    }

    /// <summary>The same headings as another kind of table.</summary>
    public static Layout Narrow(FileKind kind, IReadOnlyList<string> headings, Mapping mapping, bool isByDate = false)
    {
        var fields = FleetHeadings.Fields.Where(field => kind.Fields().Contains(field) || (isByDate && field == Field.InService));
        var layout = Assign(headings, mapping, fields, (field, words) => FleetHeadings.Rank(kind, field, words));
        var attribute = kind == FileKind.Returns ? Field.ReturnAttribute : Field.Attribute;
        bool IsAttribute(int index) => kind is FileKind.Units or FileKind.UnitsAndReturns or FileKind.Returns && headings[index] != ""
            && !Layouts.Headings.OfSkippedRows.Contains(headings[index]) && layout.Fields[index] == Field.Ignore
            && !mapping.Columns.Any(choice => choice.Field == Field.Ignore && Layouts.Headings.Same(choice.Heading, headings[index]));

        return layout with { Kind = kind, Fields = [.. layout.Fields.Select((field, index) => IsAttribute(index) ? attribute : field)] };
    }

    public static Layout OfLifeTable(IReadOnlyList<string> headings, Mapping mapping)
    {
        if (AgeLists.Find(headings, mapping) is [_, ..] lists)
        {
            var rest = Assign(headings, mapping, [Field.Mechanism, Field.Entry], LifeHeadings.Rank);
            var fields = rest.Fields.Select((field, index) => lists.Find(list => list.Index == index)?.Field ?? field);
            return rest with { Kind = FileKind.LifeTable, Fields = [.. fields] };
        }

        // A column of failures beside one of survivors holds their counts, or their ages.
        static bool? Whose(string[] words) => words switch
        {
            ["f"] => true,
            ["s"] => false,
            _ => LifeHeadings.Flag(words) ?? LifeHeadings.CountOf(words),
        };

        var flags = headings.Select(heading => Whose(Layouts.Headings.Words(heading))).ToList();
        var isSplit = flags.Contains(true) && flags.Contains(false) && mapping.Columns.All(choice => choice.Field != Field.State);
        var hasOtherState = headings.Select(Layouts.Headings.Words)
            .Any(words => !LifeHeadings.CountsEvents(words) && LifeHeadings.Rank(Field.State, words) == 1);
        int? Rank(Field field, string[] words) => field switch
        {
            Field.Failures or Field.Suspensions => isSplit && Whose(words) == (field == Field.Failures) ? 1 : null,
            Field.Count when LifeHeadings.CountsEvents(words) && hasOtherState => 2,
            _ => LifeHeadings.Rank(field, words),
        };

        var layout = Assign(
            headings,
            mapping,
            [Field.Failures, Field.Suspensions, .. LifeHeadings.Fields, Field.FailureCount, Field.SuspensionCount],
            Rank);
        return layout.Has(Field.Time) || (layout.Has(Field.Failures) && layout.Has(Field.Suspensions))
            ? layout with { Kind = FileKind.LifeTable }
            : layout with
            {
                Doubt = $"A life table needs a column of ages, and none of {InputProblem.List(headings.Where(heading => heading != ""))} is known as "
                    + "one. Head it 'time', or name it: --column time=HEADING.",
            };
    }

    // With a date in service, the values must show whether the rows are months or single days.
    private static Layout? OfMonthlySales(Layout whole, Mapping mapping)
    {
        string? Named(Field field, Func<string[], bool> fits) =>
            whole.Headings.Where((_, index) => whole.Fields[index] == field).FirstOrDefault()
            ?? whole.Headings.Where((_, index) => whole.Fields[index] == Field.Ignore && !whole.Stated.Contains(index))
                .FirstOrDefault(heading => fits(Layouts.Headings.Words(heading)));

        var (month, count) = (Named(Field.InService, FleetHeadings.IsSalesMonth), Named(Field.Quantity, FleetHeadings.IsSalesCount));
        if (month is null || count is null || (whole.Has(Field.InService) && whole.Has(Field.Quantity)))
        {
            return null;
        }

        var chosen = mapping with { Columns = [.. mapping.Columns, new(Field.InService, month), new(Field.Quantity, count)] };
        return whole.Has(Field.InService) ? OfFleet(whole.Headings, chosen) : Narrow(FileKind.MonthlySales, whole.Headings, chosen);
    }

    private static Layout Assign(IReadOnlyList<string> headings, Mapping mapping, IEnumerable<Field> wanted, Func<Field, string[], int?> rank)
    {
        var (fields, order, words) = (new Field?[headings.Count], wanted.ToList(), headings.Select(Layouts.Headings.Words).ToList());
        var (settled, doubt) = (new HashSet<Field>(), (string?)null);
        var otherStates = new List<int>();
        void Take(Field field, List<int> columns)
        {
            // The values may settle which of several columns is the cost, or a life table's state.
            var areNamesakes = columns is [var first, var second, ..] && Layouts.Headings.Same(headings[first], headings[second]);
            var isLifeState = field == Field.State && order.Contains(Field.Time);
            otherStates.AddRange(isLifeState && !areNamesakes ? columns.Skip(1) : []);
            if (columns is [var one, var other, ..] && field.IsSingle() && (areNamesakes || !(isLifeState || field == Field.Cost)))
            {
                doubt ??= Layouts.Headings.Same(headings[one], headings[other])
                    ? $"Two columns are headed {InputProblem.Quote(headings[one])}. Rename or remove one."
                    : $"Both {InputProblem.Quote(headings[one])} and {InputProblem.Quote(headings[other])} could be the {field.Name()} column. "
                        + $"Choose one: --column \"{field.Name()}={InputProblem.Tame(headings[one])}\".";
            }

            columns.Take(field.IsSingle() ? 1 : columns.Count).ToList().ForEach(index => fields[index] = field);
            settled.UnionWith(columns.Count > 0 ? [field] : []);
        }

        List<int> Free(Func<int, bool> fits) => [.. Enumerable.Range(0, fields.Length).Where(index => fields[index] is null && fits(index))];

        foreach (var (field, heading) in mapping.Columns.Reverse().Where(choice => order.Contains(choice.Field) || !choice.Field.IsSingle()))
        {
            var isOpen = heading != "" && !(field.IsSingle() && settled.Contains(field));
            Take(field == Field.Attribute ? Field.Ignore : field, Free(index => isOpen && Layouts.Headings.Same(headings[index], heading)));
            settled.UnionWith(heading == "" ? [field] : []);
        }

        Take(Field.Ignore, Free(index => headings[index].StartsWith(Layouts.Headings.AttributeMark, StringComparison.Ordinal)));
        Take(Field.CostPart, Free(index => headings[index].StartsWith(Layouts.Headings.CostMark, StringComparison.Ordinal)
            && headings[index].Length > Layouts.Headings.CostMark.Length && order.Contains(Field.Cost)));
        HashSet<int> stated = [.. Enumerable.Range(0, fields.Length).Where(index => fields[index] is not null)];
        settled.UnionWith(order.Where(field => field.NeedsValues() || field is Field.FailureCount or Field.SuspensionCount));
        foreach (var field in order.Except(settled).ToList())
        {
            Take(field, Free(index => Layouts.Headings.Same(headings[index], field.Name())));
        }

        foreach (var field in order.Except(settled).ToList())
        {
            var ranks = words.Select((heading, index) => fields[index] is null ? rank(field, heading) : null).ToList();
            Take(field, Free(index => ranks[index] is not null && ranks[index] == ranks.Min()));
        }

        return new Layout(null, headings, [.. fields.Select(field => field ?? Field.Ignore)])
        {
            Doubt = doubt,
            Stated = stated,
            OtherStates = otherStates,
        };
    }
}
