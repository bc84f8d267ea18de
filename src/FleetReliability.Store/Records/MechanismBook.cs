using FleetReliability.Store.Entities;
using FleetReliability.Warranty.Mechanisms;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>Some products' labels, and the mechanism that each stands for. A return keeps its own label, so a merge can be taken back.</summary>
internal sealed class MechanismBook
{
    private readonly Dictionary<int, FailureMechanism> byId = [];
    private readonly Dictionary<(int Product, string Key), FailureMechanism> byKey = [];

    public IEnumerable<FailureMechanism> Labels => byId.Values;

    public static async Task<MechanismBook> OpenAsync(FleetDb db, IReadOnlyList<int> products)
    {
        var book = new MechanismBook();
        (await db.FailureMechanisms.Where(label => products.Contains(label.ProductId)).ToListAsync()).ForEach(book.Enter);
        return book;
    }

    /// <summary>Stores those of these labels that are new.</summary>
    public async Task AddAsync(FleetDb db, IEnumerable<(int Product, string? Name)> labels)
    {
        List<FailureMechanism> added =
        [
            .. labels.Distinct().Where(label => label.Name is not null)
                .Select(label => new FailureMechanism { ProductId = label.Product, Name = label.Name!, Key = Label.Key(label.Name!) })
                .Where(label => !byKey.ContainsKey((label.ProductId, label.Key))).DistinctBy(label => (label.ProductId, label.Key)),
        ];
        db.FailureMechanisms.AddRange(added);
        await db.SaveChangesAsync();
        added.ForEach(Enter);
    }

    public FailureMechanism? Find(int product, string? name) => name is null ? null : byKey.GetValueOrDefault((product, Label.Key(name)));

    public int? IdOf(int product, string? name) => Find(product, name)?.Id;

    public FailureMechanism? MechanismOf(int? labelId) => labelId is { } id ? byId[byId[id].AliasOf ?? id] : null;

    public string? NameOf(int? labelId) => MechanismOf(labelId)?.Name;

    public bool AreOne(int? one, int? other) => MechanismOf(one) == MechanismOf(other);

    private void Enter(FailureMechanism label) => byId[label.Id] = byKey[(label.ProductId, label.Key)] = label;
}
