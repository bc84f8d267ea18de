using FleetReliability.Intake;
using FleetReliability.Store.Access;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty.Settings;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Products;

/// <summary>Reads and changes the <see cref="Company"/>.</summary>
internal static class CompanySettings
{
    private const int LongestName = 80;

    public static IReadOnlyList<string> CloseFields { get; } = ["schedule", "timeZone", "recipients"];

    public static async Task<Company> CompanyAsync(this FleetStore store) => await store.ReadAsync(db => db.Companies.SingleOrDefaultAsync()) ?? new();

    /// <exception cref="SettingException">The name or the currency is bad.</exception>
    public static Task SaveCompanyAsync(this FleetStore store, Company given) => store.WriteAsync(Role.Admin, async db =>
    {
        var (name, currency) = (given.Name.Trim(), new AnalysisOptions().With("currency", given.Currency).Currency);
        if (name.Length > LongestName || name.Any(char.IsControl))
        {
            throw new SettingException("name", InputProblem.Tame(name), $"Give a name on one line, of up to {LongestName} characters.");
        }

        var company = await db.Companies.SingleOrDefaultAsync() ?? db.Companies.Add(new Company()).Entity;
        if (currency != company.Currency)
        {
            await db.Products.ExecuteUpdateAsync(set => set.SetProperty(product => product.Revision, product => product.Revision + 1));
        }

        var before = Texts(company);
        (company.Name, company.Currency, company.IsLetterSize, company.Logo) = (name, currency, given.IsLetterSize, given.Logo);
        db.AuditChanges("the company", before, Texts(company));
        return company;
    });

    /// <summary>The schedule of the close's draft, which takes the same words as a product's.</summary>
    public static ProductSettings CloseSettings(this Company company) => new()
    {
        Schedule = company.CloseSchedule,
        TimeZone = company.CloseTimeZone ?? new ProductSettings().TimeZone,
        Recipients = company.CloseRecipients ?? "",
    };

    /// <summary>Each of the <see cref="CloseFields"/>.</summary>
    public static Dictionary<string, string?> CloseTexts(this Company company) =>
        CloseFields.ToDictionary(field => field, string? (field) => company.CloseSettings().Texts()[field]);

    /// <summary>Changes those of the <see cref="CloseFields"/> that are given. A blank schedule is none.</summary>
    /// <exception cref="SettingException">One is bad.</exception>
    public static Task<Company> SaveCloseScheduleAsync(this FleetStore store, IReadOnlyDictionary<string, string?> fields) =>
        store.WriteAsync(Role.Admin, async db =>
        {
            var company = await db.Companies.SingleOrDefaultAsync() ?? db.Companies.Add(new Company()).Entity;
            var before = company.CloseTexts();
            var settings = company.CloseSettings();
            foreach (var (field, text) in fields)
            {
                settings = settings.With(field, field == "schedule" && string.IsNullOrWhiteSpace(text) ? ProductSettings.NoSchedule : text, store.Today);
            }

            company.CloseSchedule = settings.Schedule;
            company.CloseTimeZone = settings.TimeZone;
            company.CloseRecipients = settings.Recipients;
            db.AuditChanges("the schedule of the close", before, company.CloseTexts());
            return company;
        });

    private static Dictionary<string, string?> Texts(Company company) => new()
    {
        ["name"] = company.Name,
        ["currency"] = company.Currency,
        ["paper"] = company.IsLetterSize ? "letter" : "a4",
        ["logo"] = company.Logo is null ? "" : $"{company.Logo.Length:N0} bytes",
    };
}
