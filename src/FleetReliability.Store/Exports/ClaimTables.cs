using FleetReliability.Intake;
using FleetReliability.Intake.Claims;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Writing;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Records;

namespace FleetReliability.Store.Exports;

/// <summary>A product's returns in the layouts that an import reads: a row a return, or a row a line. Voided ones are left out.</summary>
internal sealed class ClaimTables
{
    private static readonly string[] Facts = ["serial", "product", "failed", "reported", "mechanism", "quantity", "usage", "cost", "claim", "note"];

    private readonly FleetDb db;
    private readonly Product product;
    private readonly MechanismBook mechanisms;
    private readonly DateOnly through;
    private readonly SortedSet<string> parts = new(StringComparer.Ordinal);
    private readonly SortedSet<string> attributes = new(StringComparer.Ordinal);
    private readonly bool hasStatus;

    /// <param name="through">The date up to which the returns are complete.</param>
    public ClaimTables(FleetDb db, Product product, MechanismBook mechanisms, DateOnly through)
    {
        (this.db, this.product, this.mechanisms, this.through) = (db, product, mechanisms, through);
        foreach (var lines in Returns.Where(failure => failure.Lines != null).Select(failure => failure.Lines).AsEnumerable().Select(ClaimLine.Read))
        {
            parts.UnionWith(lines.SelectMany(line => line.Parts ?? []).Select(part => part.Key));
            attributes.UnionWith(lines.SelectMany(line => line.Attributes ?? []).Select(attribute => attribute.Key));
            hasStatus |= lines.Any(line => line.Status is not null || line.Paid is not null);
            HasLines |= lines is not [{ Number: null, Type: null }];
        }
    }

    /// <summary>Whether a row for each return would leave something out.</summary>
    public bool HasLines { get; }

    private IQueryable<Failure> Returns => db.Failures.Where(failure => failure.ProductId == product.Id);

    public OutputTable ByReturn() => Table("Returns", byLine: false);

    public OutputTable ByLine() => Table("Claim lines", byLine: true);

    // A person has restored it, or changed its cost, so that its lines no longer tell what counts.
    private static bool IsOverruled(Failure failure, IReadOnlyList<ClaimLine> lines) => lines.AreRejected() || lines.Net() != failure.Cost;

    private static ClaimLine Summary(Failure failure, IReadOnlyList<ClaimLine> lines) => new()
    {
        Cost = failure.Cost,
        Status = lines.AreRejected() ? null : lines.Status(),
        Paid = failure.Paid,
        Parts = IsOverruled(failure, lines) ? null : lines.Parts(),
        Attributes = lines.Attributes(),
    };

    // Lines that nothing else tells apart get numbers.
    private static IEnumerable<ClaimLine> Numbered(IReadOnlyList<ClaimLine> lines) =>
        lines.DistinctBy(line => (line.Number, line.Type, line.IsCredit)).Count() == lines.Count
            ? lines
            : lines.Select((line, index) => line with { Number = $"{index + 1}" });

    private static string Heading(string attribute) =>
        !ClaimHeadings.IsSpecial(attribute) && Layout.OfFleet([.. Facts, attribute], new Mapping()) is { Doubt: null, Fields: [.., Field.ReturnAttribute] }
            && !Facts.Any(fact => Headings.Same(fact, attribute))
            ? attribute
            : Headings.AttributeMark + attribute;

    private OutputTable Table(string name, bool byLine)
    {
        string[] headings =
        [
            .. Facts, .. byLine ? ["line", "line_type"] : (string[])[], .. hasStatus ? ["status", "paid"] : (string[])[],
            .. parts.Select(part => Headings.CostMark + part), .. attributes.Select(Heading), Field.DataThrough.Name(),
        ];
        IReadOnlyList<object?> Row(Failure f, string serial, ClaimLine line) =>
        [
            serial, product.Name, f.Failed, f.Reported, mechanisms.NameOf(f.MechanismId), f.Quantity, f.Usage, line.Cost, f.Claim, f.Note,
            .. byLine ? [line.Number, line.Type] : (object?[])[],
            .. hasStatus ? [ClaimStatuses.Plain(line.Status, counts: !line.IsRejected), line.Paid] : (object?[])[],
            .. parts.Select(part => line.Parts?.TryGetValue(part, out var amount) == true ? (object?)amount : null),
            .. attributes.Select(attribute => line.Attributes?.GetValueOrDefault(attribute)),
            through,
        ];
        IEnumerable<ClaimLine> Shown(Failure failure, IReadOnlyList<ClaimLine> lines) =>
            byLine && lines.Count > 0 && !IsOverruled(failure, lines) ? Numbered(lines) : [Summary(failure, lines)];

        var returns = Returns.Join(db.Units, f => f.UnitId, unit => unit.Id, (f, unit) => new { f, unit.Serial }).OrderBy(row => row.f.Id).AsEnumerable();
        return new(name, headings, returns.SelectMany(row => Shown(row.f, row.f.ReadLines()), (row, line) => Row(row.f, row.Serial, line)));
    }
}
