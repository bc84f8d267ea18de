using FleetReliability.Store;
using FleetReliability.Store.Entities;

namespace FleetReliability.Testing.Releases;

/// <summary>The results in a release's store, in the format that it wrote.</summary>
internal static class ReleasedResults
{
    public static List<AnalysisResult> Of(string release)
    {
        using var scratch = new Scratch();
        new ReleasedStore(release, Databases.Sqlite).Unpack("fleet.db", scratch.Folder);
        using var connection = StoreTables.Connect(new SqliteFolder(scratch.Folder), "fleet.db");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = "SELECT AnalysisId, Format, Json, Cohorts FROM AnalysisResults ORDER BY AnalysisId";
        using var reader = command.ExecuteReader();

        var results = new List<AnalysisResult>();
        while (reader.Read())
        {
            results.Add(new AnalysisResult
            {
                AnalysisId = reader.GetInt32(0),
                Format = reader.GetInt32(1),
                Json = reader.GetString(2),
                Cohorts = reader.GetString(3),
            });
        }

        Assert.NotEmpty(results);
        return results;
    }
}
