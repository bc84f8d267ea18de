using FleetReliability.Intake;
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
    public static Task SaveCompanyAsync(this FleetStore store, Company given) => store.WriteAsync(async db =>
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

        (company.Name, company.Currency, company.IsLetterSize, company.Logo) = (name, currency, given.IsLetterSize, given.Logo);
        return company;
    });
}
