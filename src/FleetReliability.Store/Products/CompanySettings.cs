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

    private static Dictionary<string, string?> Texts(Company company) => new()
    {
        ["name"] = company.Name,
        ["currency"] = company.Currency,
        ["paper"] = company.IsLetterSize ? "letter" : "a4",
        ["logo"] = company.Logo is null ? "" : $"{company.Logo.Length:N0} bytes",
    };
}
