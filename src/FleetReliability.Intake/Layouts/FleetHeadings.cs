namespace FleetReliability.Intake.Layouts;

/// <summary>The everyday headings of units and returns.</summary>
internal static class FleetHeadings
{
    // The surest come first, with | before each weaker rank. A date's word may have "date" before or after it, and with @ it must.
    // Any other may have "no", "id" or "code" after it. A field takes its column before those below it.
    private static readonly (Field Field, string Words)[] Vocabulary =
    [
        (Field.Serial, "serial sn sno ser srno vin serialnummer seriennummer unitserial productserial deviceserial itemserial machineserial chassis imei"
            + "|unit asset assettag equipment device vehicle machine|lot batch|id"),
        (Field.Product, "product productname produkt|productline productfamily"),
        (Field.InService, "inservice installed install installation commissioned commissioning commission warrantystart servicestart inservicesince "
            + "putinservice isd inbetriebnahme|start startup activation activated registration registered deployed deployment"
            + "|sale@ sales@ sold@ soldon purchase@ purchased retail@ verkaufs@ kauf@|delivery@ delivered@|ship@ shipped@ shipment@ shipping@ invoice@"),
        (Field.Failed, "failed fail@ failure@ fault@ breakdown@ defect@ incident@ ausfall@|repair@ repaired@ removal@"
            + "|return@ returned rma@|claim@ complaint@"),
        (Field.Built, "built build@ manufactured manufacture manufacturing mfg mfd produced production@ prod@ assembly@ buildmonth productionmonth herstell@"),
        (Field.Retired, "retired retirement scrapped scrap@ decommissioned decommission decommissioning outservice endservice disposal@ disposed suspension@"),
        (Field.Reported, "reported report@ notified notification@|claim@ complaint@|received receipt@|return@ returned@ logged entered opened created"),
        (Field.UsageDate, "usage@ reading@ odometer@ mileage@ meter@ hours@ meterreading@ odometerreading@ lastreading@ read@ as@"),
        (Field.Mechanism, "mechanism failuremechanism|failuremode mode failmode faultmode fehlerart|failurecause rootcause cause failurereason failuretype"
            + "|failure fault defect defecttype faulttype|reason returnreason|failedpart failedcomponent causalpart"),
        (Field.Claim, "claim warrantyclaim|rma|ticket case return workorder serviceorder repairorder"),
        (Field.Quantity, "quantity qty menge quantityreturned qtyreturned returnedquantity returnqty quantityinservice quantityshipped qtyshipped "
            + "quantitysold qtysold unitsshipped unitssold unitsreturned lotsize|count units pieces pcs anzahl"),
        (Field.Usage, "usage|hours hrs operatinghours runhours runninghours enginehours hourmeter poweronhours mileage miles odometer odo kilometers "
            + "kilometres km cycles meterreading odometerreading hoursfailure milesfailure mileagefailure kmfailure betriebsstunden"),
        (Field.Cost, "cost totalcost claimcost claimamount totalclaimcost warrantycost kosten|repaircost costs amount amountpaid totalamount|paid"),
        (Field.Note, "note notes|comment comments remark remarks|description failuredescription"),
        (Field.Reason, "reason"),
        (Field.State, "status state|failed"),
        (Field.DataThrough, "datathrough"),
    ];

    private static readonly string[] DateWords = ["date", "datum", "datetime", "dt", "timestamp"];
    private static readonly string[] NumberWords = ["", "number", "no", "nr", "num", "id", "code"];

    private static readonly string[] FailureWords =
        ["failed", "fail", "failures", "returned", "return", "returns", "defective", "claim", "claimed", "rejected"];

    private static readonly string[] ShippingWords = ["shipped", "sold", "delivered", "order", "ordered", "invoiced", "produced", "lot", "size", "service"];

    /// <summary>
    /// The last are taken only where the user names them, or their values show it.
    /// </summary>
    public static IEnumerable<Field> Fields =>
        Vocabulary.Select(entry => entry.Field).Concat(Enum.GetValues<Field>().Where(held => held.NeedsValues()));

    /// <summary>From 1 for the surest; null if the heading is not one of the field's.</summary>
    public static int? Rank(Field field, string[] words)
    {
        var key = string.Concat(field == Field.Cost && words is [_, .., var last] && Values.NumberText.IsUnit(last) ? words[..^1] : words);
        string[] stems = field.IsDate()
            ? [key, .. DateWords.SelectMany(date => Without(key, date)).SelectMany(stem => new[] { stem, $"{stem}@" })]
            : [.. NumberWords.Where(word => key.EndsWith(word, StringComparison.Ordinal)).Select(word => key[..^word.Length])];
        var rank = Array.FindIndex(
            Array.Find(Vocabulary, entry => entry.Field == field).Words.Split('|'), known => known.Split(' ').Intersect(stems).Any());
        return rank >= 0 ? rank + 1 : field == Field.Quantity && IsQuantity(words) ? 3 : null;
    }

    /// <summary>In a table of returns a quantity is of those that failed, and in one of units it is not.</summary>
    public static int? Rank(FileKind kind, Field field, string[] words) => field != Field.Quantity ? Rank(field, words)
        : (kind, words.Any(FailureWords.Contains), words.Any(ShippingWords.Contains)) switch
        {
            (FileKind.Returns, true, _) => IsQuantity(words) || Rank(field, words) is not null ? 0 : null,
            (FileKind.Returns, _, _) when words.Any(word => word is "part" or "parts" or "labour" or "labor") => null,
            (FileKind.Returns, _, true) or (FileKind.Units, true, _) => null,
            _ => Rank(field, words),
        };

    /// <summary>Whether it heads the months of a table of sales: Month, Period, Ship month.</summary>
    public static bool IsSalesMonth(string[] words) => words.Intersect(["month", "period", "monat", "yearmonth", "yyyymm"]).Any()
        && words.All(word => word is "month" or "period" or "monat" or "yearmonth" or "yyyymm" or "year" or "calendar" or "in" or "service"
            or "sale" or "sales" or "sold" or "ship" or "shipped" or "shipment" or "shipping" or "delivery" or "install" or "retail");

    /// <summary>Whether it heads their counts.</summary>
    public static bool IsSalesCount(string[] words) => Rank(FileKind.Units, Field.Quantity, words) is not null
        || words.Where(word => word is not ("units" or "unit" or "number" or "no" or "total")).ToArray()
            is ["sold" or "sales" or "shipped" or "shipments" or "volume" or "installed" or "delivered" or "deliveries"] or ["sales", "volume"];

    public static bool IsQuantity(string[] words) =>
        words.Any(word => word is "qty" or "quantity" or "pcs" or "pieces" or "menge")
            || words is ["no" or "number", "units" or "failed" or "failures" or "returns", ..];

    /// <summary>Whether a heading that no field took still seems to be about failures.</summary>
    public static bool SuggestsFailures(string[] words) =>
        Rank(Field.Failed, words) is not null || words.Any(word => word is "failed" or "failure" or "fail" or "returned" or "broke" or "broken");

    private static IEnumerable<string> Without(string key, string word) =>
        key.EndsWith(word, StringComparison.Ordinal) ? [key[..^word.Length]] : key.StartsWith(word, StringComparison.Ordinal) ? [key[word.Length..]] : [];
}
