using FleetReliability.Reports.Content;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Health;
using FleetReliability.Web.Shell;

namespace FleetReliability.Web.Products;

/// <summary>What the page of a product's data health says.</summary>
internal static class HealthWording
{
    public static string Name(MissingFact fact) => fact switch
    {
        MissingFact.Mechanism => "mechanism",
        MissingFact.Cost => "cost",
        MissingFact.Reported => "date reported",
        MissingFact.InService => "date in service",
        _ => "build date",
    };

    public static (string Heading, string Advice) Section(ConcernKind kind) => kind switch
    {
        ConcernKind.DoubtfulValue => (
            "Doubtful values",
            "Each lies far from all the others. Correct a return from its unit's page, and a unit by importing its corrected row."),
        ConcernKind.Gap => ("Gaps", "If an export is missing, import it. Missing returns make the forecast low, and missing sales make it wrong."),
        _ => ("Likely duplicates", "If the two are one return, open the unit and void one of them."),
    };

    /// <summary>To the record, or for a gap to the records of the month before it.</summary>
    public static (string Text, string Address) Link(int productId, Concern concern) => concern.Gap switch
    {
        null => ($"Open {concern.Serial}", Links.Unit(concern.Serial!)),
        { Kind: GapKind.Sales } gap => ("See the month before", Links.To("/units", ("product", productId), ("inService", gap.First.AddMonths(-1).IsoMonth()))),
        var gap => ("See the month before", Links.To("/returns", ("product", productId), ("failed", gap.First.AddMonths(-1).IsoMonth()))),
    };

    public static TextTable Missing(int productId, IEnumerable<MissingShare> shares)
    {
        TableRow Row(MissingShare share)
        {
            var records = share.Fact is MissingFact.InService or MissingFact.Built ? "Units" : "Returns";
            var percent = 100.0 * share.Missing / share.Of;
            var shown = percent is > 0 and < 0.1 ? "under 0.1%" : $"{percent:0.#}%";
            return new([$"{records} with no {Name(share.Fact)}", $"{share.Missing:N0} of {share.Of:N0}", shown, Treatment(share)])
            {
                Action = share.Missing == 0 ? null : ("List", Links.To($"/{records.ToLowerInvariant()}", ("product", productId), ("missing", share.Fact))),
            };
        }

        return new("What is missing", [new("Records", false), new("Count"), new("Share"), new("What the analysis does", false)], shares.Select(Row));
    }

    private static string Treatment(MissingShare share) => (share.Fact, IsAll: share.Missing == share.Of) switch
    {
        _ when share.Missing == 0 => "",
        (MissingFact.Mechanism, IsAll: true) => "Fits all failures as one mechanism.",
        (MissingFact.Mechanism, _) => "Fits them as the mechanism 'unknown'.",
        (MissingFact.Cost, IsAll: true) => "Gives costs only if a claim cost is set.",
        (MissingFact.Cost, _) => "Prices them at the set claim cost, or else like the others.",
        (MissingFact.Reported, IsAll: true) => "Cannot allow for late reports.",
        (MissingFact.Reported, _) => "Counts them from the day of the failure.",
        (MissingFact.InService, _) => "Estimates it from the build date.",
        _ => "Goes by the date in service.",
    };
}
