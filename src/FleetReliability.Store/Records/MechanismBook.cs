using FleetReliability.Store.Entities;
using FleetReliability.Warranty.Mechanisms;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>Some products' labels, and the mechanism that each stands for. A return keeps its own label, so a merge can be taken back.</summary>
internal sealed class MechanismBook
{
    private readonly Dictionary<int, FailureMechanism> byId = [];
    private readonly Dictionary<int, FailureMechanism> firstOf = [];
    private readonly Dictionary<(int Product, string Key), FailureMechanism> byKey = [];

    public IEnumerable<FailureMechanism> Labels => byId.Values;

    public static async Task<MechanismBook> OpenAsync(FleetDb db, IReadOnlyList<int> products)
    {
        var book = new MechanismBook();
        var labels = db.FailureMechanisms.Where(label => products.Contains(label.ProductId));
        (await labels.OrderBy(label => label.Id).ToListAsync()).ForEach(book.Enter);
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

    public FailureMechanism? MechanismOf(int? labelId) =>
        labelId is { } id ? byId[byId[id].AliasOf ?? firstOf[id].AliasOf ?? firstOf[id].Id] : null;

    public string? NameOf(int? labelId) => MechanismOf(labelId)?.Name;

    public bool AreOne(int? one, int? other) => MechanismOf(one) == MechanismOf(other);

    // Release 0.1.0 kept two Unicode compositions of one name as two labels. The first of them stands for both.
    private void Enter(FailureMechanism label)
    {
        byId[label.Id] = label;
        var key = (label.ProductId, Label.Key(label.Key));
        byKey.TryAdd(key, label);
        firstOf[label.Id] = byKey[key];
    }
}
