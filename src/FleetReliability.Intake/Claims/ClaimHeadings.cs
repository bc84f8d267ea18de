using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Claims;

/// <summary>What a heading says of the money under it.</summary>
internal enum MoneyKind
{
    /// <summary>"Total cost", "Amount paid".</summary>
    Total,

    /// <summary>"Cost" or "Amount", which may be the whole or a part.</summary>
    Plain,

    /// <summary>Parts, labour and the like, which a plain cost may well include.</summary>
    Repair,

    /// <summary>Freight, travel and the like, which it seldom does.</summary>
    Extra,

    /// <summary>Money that is not what the claim cost: a price, an estimate, a recovery.</summary>
    Other,
}

/// <summary>The everyday headings of a business system's claims. The values decide whether such a column is read so.</summary>
internal static class ClaimHeadings
{
    private static readonly HashSet<string> Money =
        Set("cost costs amount amounts amt charge charges fee fees expense expenses total paid value val price kosten betrag gesamtbetrag dmbtr wrbtr");

    private static readonly HashSet<string> NotMoney = Set(
        "hours hrs hour time qty quantity count no number nr num id code date type description desc name center centre category element "
        + "currency status percent pct by to method days km miles");

    private static readonly HashSet<string> OtherMoney = Set(
        "unit each per rate price list standard std estimate estimated est claimed requested submitted quoted quote budget original local "
        + "deductible recovery recovered chargeback customer discount subtotal sub balance outstanding limit denied rejected reserve credit");

    private static readonly HashSet<string> Repairs =
        Set("parts part labor labour material materials spares sublet workmanship lohn lohnkosten materialkosten teile");

    private static readonly HashSet<string> Extras =
        Set("freight shipping transport postage travel handling towing logistics tax vat misc miscellaneous other rental loaner lodging "
            + "fracht frachtkosten");

    private static readonly HashSet<string> Wholes = Set("total paid approved settled net grand claim warranty gesamtbetrag gesamt reimbursed");
    private static readonly HashSet<string> Plains = Set("repair line extended ext actual invoice service");
    private static readonly HashSet<string> Credits = Set("credit credits creditnote creditmemo cm cn reversal refund rebate discount gutschrift");
    private static readonly HashSet<string> Offsets = Set("deductible excess chargeback recovery recoveries");
    private static readonly HashSet<string> PartWords = Set("part item material sku component operation");

    public static MoneyKind? MoneyOf(string heading)
    {
        string[] words = [.. Headings.Words(heading).Where(word => word != "in" && (NotMoney.Contains(word) || !NumberText.IsUnit(word) || word == "unit"))];
        var rest = words.Where(word => !Money.Contains(word)).ToList();
        var namesMoney = rest.Count < words.Length || heading.Any(IsCurrencySign);
        return words is [] || NamesNoMoney(heading) ? null
            : IsDebit(heading) ? MoneyKind.Repair
            : words.Any(OtherMoney.Contains) ? namesMoney || words is ["deductible" or "subtotal" or "credit" or "discount"] ? MoneyKind.Other : null
            : rest.Exists(Repairs.Contains) && (namesMoney || (rest.TrueForAll(Repairs.Contains) && words is not ["part" or "material"])) ? MoneyKind.Repair
            : rest.Exists(Extras.Contains) && (namesMoney || rest.TrueForAll(Extras.Contains)) ? MoneyKind.Extra
            : !namesMoney ? null
            : words.Any(Wholes.Contains) && rest.TrueForAll(word => Wholes.Contains(word) || Plains.Contains(word)) ? MoneyKind.Total
            : words is ["val" or "dmbtr" or "wrbtr"] ? MoneyKind.Other
            : rest.TrueForAll(Plains.Contains) ? MoneyKind.Plain
            : words[^1] is "cost" or "costs" or "charge" or "charges" or "fee" or "fees" or "expense" or "expenses" ? MoneyKind.Extra
            : MoneyKind.Other;
    }

    /// <summary>Whether it heads hours, counts, codes or rates.</summary>
    public static bool NamesNoMoney(string heading) => Headings.Words(heading).Any(NotMoney.Contains) || NamesHours(heading) || heading.Contains('%');

    public static bool IsDebit(string heading) => Side(heading) is "debit" or "debits";

    public static bool IsCredit(string heading) => Side(heading) is "credit" or "credits";

    /// <summary>Whether it says of each amount that it is a debit or a credit, as S and H do in SAP.</summary>
    public static bool IsSign(string heading) =>
        Key(heading).Replace("indicator", "", StringComparison.Ordinal) is "debitcredit" or "debitcreditind" or "dc" or "drcr" or "sh" or "shkzg";

    public static bool MarksCredit(string sign) => Key(sign) is "h" or "c" or "cr" or "credit" or "haben";

    /// <summary>Whether the heading is that of a claim's status, whatever its values are.</summary>
    public static bool IsStatus(string heading) => Key(heading) is "status" or "claimstatus" or "claimstate" or "linestatus";

    public static bool IsPaid(string heading) =>
        Key(heading).Replace("date", "", StringComparison.Ordinal) is "paid" or "payment" or "pay" or "settled" or "settlement" or "claimpaid";

    public static bool IsLine(string heading) => WithoutNumber(heading) is "line" or "claimline" or "lineitem" or "pos" or "position" or "seq" or "sequence";

    /// <summary>Whether it says what each line is for. "Type" alone may as well be the whole claim's.</summary>
    public static bool IsLineType(string heading) => Headings.Words(heading)
        is ["line" or "cost" or "charge" or "expense" or "item" or "transaction" or "document" or "doc", "type" or "category" or "element"];

    /// <summary>Whether two rows of one claim that differ under it are two lines.</summary>
    public static bool TellsLinesApart(string heading) =>
        NamesPart(heading) || Headings.Words(heading).Any(word => word is "line" or "type" or "category");

    /// <summary>Whether it heads the number or the name of what a line is for.</summary>
    public static bool NamesPart(string heading) => Headings.Words(heading).Any(PartWords.Contains);

    public static bool NamesWork(string value) => Headings.Words(value).Any(word => Repairs.Contains(word) || Extras.Contains(word)) || NamesCredit(value);

    public static bool NamesCredit(string value) => Credits.Contains(Key(value));

    /// <summary>Whether a line of this type is what someone else pays, and so no part of the cost.</summary>
    public static bool NamesOffset(string type) => Headings.Words(type).Any(Offsets.Contains);

    public static bool NamesTotal(string? type) => type is not null && Key(type) is "total" or "subtotal" or "claimtotal" or "grandtotal" or "sum" or "summe";

    /// <summary>Whether a column of returns with this heading could be read as anything but an attribute.</summary>
    public static bool IsSpecial(string heading) =>
        MoneyOf(heading) is not null || IsStatus(heading) || IsPaid(heading) || IsLine(heading) || IsLineType(heading)
        || ClaimStatuses.Under(heading, "yes") != "yes";

    public static bool IsCurrencySign(char letter) => char.GetUnicodeCategory(letter) == System.Globalization.UnicodeCategory.CurrencySymbol;

    private static bool NamesHours(string heading) =>
        Headings.Words(heading.Replace('(', ' ').Replace('[', ' ')).Any(word => word is "h" or "hr" or "hrs" or "hours" or "min" or "minutes");

    private static string Side(string heading) => string.Concat(Headings.Words(heading).Where(word => !Money.Contains(word)));

    private static string Key(string heading) => string.Concat(Headings.Words(heading));

    private static string WithoutNumber(string heading) =>
        string.Concat(Headings.Words(heading).Where(word => word is not ("no" or "nr" or "num" or "number" or "id")));

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];
}
