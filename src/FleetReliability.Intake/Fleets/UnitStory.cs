using FleetReliability.Intake.Layouts;
using FleetReliability.Warranty.History;

namespace FleetReliability.Intake.Fleets;

/// <summary>A unit with its events. It has been counted already, under the dates of its own row.</summary>
internal sealed class UnitStory(UnitRow row)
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
        if (Facts.Quantity is not null && !Facts.IsBeforeDelivery(given.Failed))
        {
            leaving.Add((given.Place, given.Quantity ?? 1));
        }
    }

    public void Add(ServiceEvent given, Findings findings)
    {
        if ((given is { Retired: not null, Quantity: null } && given.Retired != (Facts.Retired ?? given.Retired))
            || (given.UsageDate is not null && given.UsageDate == row.UsageDate && given.Usage != row.Usage))
        {
            findings.Refuse(given.Place, Field.Serial, $"{InputProblem.Quote(given.Serial)} is also at {row.Place}, with other facts. Keep the right one.");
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
            findings.Refuse(late.Place, Field.Retired, Facts.RulesOut(late.Retired!.Value)!);
        }
    }

    public void Tell(HistoryDraft product)
    {
        if (events.Count == 0)
        {
            return;
        }

        var (traits, size) = (row.Attributes.ToArray(), (long)(Facts.Quantity ?? 1));
        product.Units.Add(row.Facts.Dates, Facts.Built, traits, -size);
        foreach (var part in events.Where(e => e is { Retired: not null, Quantity: not null }))
        {
            product.Units.Add(Facts.Dates with { Retired = part.Retired }, Facts.Built, traits, part.Quantity!.Value);
            size -= part.Quantity.Value;
        }

        product.Units.Add(Facts.Dates, Facts.Built, traits, size);
        LaterReadings.ToList().ForEach(reading => product.Read(Facts, row.Attributes, reading.Date, reading.Usage));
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
        Claim = given.Claim,
        Attributes = row.Attributes,
        Built = Facts.Built,
    };
}
