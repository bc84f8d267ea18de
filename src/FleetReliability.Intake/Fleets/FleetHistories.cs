using FleetReliability.Warranty.History;

namespace FleetReliability.Intake.Fleets;

/// <summary>The road from files to an analysis that passes no store.</summary>
internal static class FleetHistories
{
    /// <summary>One history for each product, in alphabetical order.</summary>
    /// <exception cref="InputException">A row is bad, there are no units, or a return does not fit its unit.</exception>
    public static IReadOnlyList<FleetHistory> Histories(this FleetFiles files, Findings findings)
    {
        var (products, last) = (new Dictionary<string, Draft>(), (Draft?)null);
        foreach (var unit in files.Units())
        {
            if (!ReferenceEquals(last?.Name, unit.Product) && !products.TryGetValue(unit.Product!, out last))
            {
                products[unit.Product!] = last = new Draft(unit.Product!);
            }

            last!.Units.Add(new UnitDates(unit.InService, unit.Built, unit.Retired), unit.Traits, unit.Quantity ?? 1);
            if (unit is { UsageDate: { } date, Usage: { } usage })
            {
                last.Read(unit.Facts, date, usage);
            }
        }

        if (products.Count == 0 && files.RefusedUnits.Count == 0 && !files.Tables.Any(table => table.Kind != Layouts.FileKind.Returns && table.RowCount > 0))
        {
            throw new InputException(
                default, null, "The files hold no units. Add a file with the serial and in_service date of every unit sold, failed or not.");
        }

        var stories = files.Eventful.ConvertAll(unit => new Story(unit));
        UnitMatching<Story> Matching() =>
            new(stories.ConvertAll(story => new KnownUnit<Story>(story.Row.Product, story.Facts, story)), files.RefusedUnits, findings);

        if (files.Events.Count > 0)
        {
            Matching().Events(files.Events).ForEach(match => match.Unit.Record.Add(match.Row, findings));
        }

        var returns = Matching().Returns(files.Returns.Where(row => row.Quantity != 0));
        returns.ForEach(match => match.Unit.Record.Return(match.Row));
        stories.ForEach(story => story.Check(findings));
        findings.ThrowIfRefused();

        stories.ForEach(story => story.Tell(products[story.Row.Product]));
        returns.ForEach(match => products[match.Unit.Product].Failures.Add(match.Unit.Record.Failure(match.Row)));
        return products.Count == 0
            ? throw new InputException(default, null, "No unit is left to analyse. Correct the rows.")
            : [.. products.Values.Select(draft => draft.History(files.Chart?.Layout)).OrderBy(history => history.Product, StringComparer.OrdinalIgnoreCase)];
    }

    private sealed record Draft(string Name)
    {
        public UnitTally Units { get; } = new();

        public List<FailureRecord> Failures { get; } = [];

        public List<UsageRecord> Readings { get; } = [];

        /// <summary>The units that an event retired after their own reading was noted.</summary>
        public Dictionary<string, DateOnly> Retirements { get; } = [];

        public void Read(UnitFacts unit, DateOnly date, double usage) => Readings.AddRange(unit.InService is { } start
            ? [new UsageRecord(start, date, usage) { Serial = unit.Serial, Retired = unit.Retired, Count = unit.Quantity ?? 1 }]
            : []);

        public FleetHistory History(NevadaLayout? chart) => new(
            Name, Units.Cohorts, Failures, Readings.ConvertAll(r => Retirements.TryGetValue(r.Serial!, out var end) ? r with { Retired = end } : r))
        {
            Chart = chart,
            Attributes = Units.Groups,
        };
    }

    // A unit with its events. It has been counted already, under the dates of its own row.
    private sealed class Story(UnitRow row)
    {
        private readonly List<ServiceEvent> events = [];
        private readonly List<(Place Place, int Quantity)> leaving = [];

        public UnitRow Row => row;

        public UnitFacts Facts { get; private set; } = row.Facts;

        private IEnumerable<(DateOnly Date, double Usage)> LaterReadings => events
            .Where(e => e.Usage is not null && (e.UsageDate is null || e.UsageDate != row.UsageDate))
            .Select(e => ((e.UsageDate ?? e.Retired)!.Value, e.Usage!.Value));

        public void Return(ReturnRow given)
        {
            if (Facts.Quantity is not null)
            {
                leaving.Add((given.Place, given.Quantity ?? 1));
            }
        }

        public void Add(ServiceEvent given, Findings findings)
        {
            if ((given is { Retired: not null, Quantity: null } && given.Retired != (Facts.Retired ?? given.Retired))
                || (given.UsageDate is not null && given.UsageDate == row.UsageDate && given.Usage != row.Usage))
            {
                findings.Refuse(given.Place, "serial", $"{InputProblem.Quote(given.Serial)} is also at {row.Place}, with other facts. Keep the right one.");
                return;
            }

            events.Add(given);
            Facts = given is { Retired: { } end, Quantity: null } ? Facts with { Retired = end } : Facts;
            leaving.AddRange(given is { Retired: not null, Quantity: { } part } ? [(given.Place, part)] : []);
        }

        public void Check(Findings findings)
        {
            if (events.Count + leaving.Count == 0)
            {
                return;
            }

            Facts.CheckSize(0, leaving, findings);
            foreach (var late in events.Where(e => e.Retired > Facts.Retired))
            {
                findings.Refuse(late.Place, "retired", Facts.RulesOut(late.Retired!.Value)!);
            }
        }

        public void Tell(Draft product)
        {
            if (events.Count == 0)
            {
                return;
            }

            var (traits, size) = (row.Attributes.ToArray(), (long)(Facts.Quantity ?? 1));
            product.Units.Add(row.Facts.Dates, traits, -size);
            foreach (var part in events.Where(e => e is { Retired: not null, Quantity: not null }))
            {
                product.Units.Add(Facts.Dates with { Retired = part.Retired }, traits, part.Quantity!.Value);
                size -= part.Quantity.Value;
            }

            product.Units.Add(Facts.Dates, traits, size);
            LaterReadings.ToList().ForEach(reading => product.Read(Facts, reading.Date, reading.Usage));
            if (Facts.Retired is { } end)
            {
                product.Retirements[Facts.Serial] = end;
            }
        }

        public FailureRecord Failure(ReturnRow given) => new(Facts.Serial, Facts.Dates, given.Failed)
        {
            FromLot = Facts.Quantity is not null,
            Quantity = given.Quantity ?? 1,
            Mechanism = given.Mechanism,
            Reported = given.Reported,
            Usage = given.Usage,
            EarlierUsage = Facts.Quantity is not null || (events.Count == 0 && row.Usage is null) ? null
                : LaterReadings.Where(r => r.Date <= given.Failed).Select(r => (double?)r.Usage).Append(row.UsageDate <= given.Failed ? row.Usage : null).Max(),
            Cost = given.Cost,
            Attributes = row.Attributes,
        };
    }
}
