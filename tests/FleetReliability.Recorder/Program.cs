using FleetReliability.Recorder;
using FleetReliability.Testing;
using FleetReliability.Testing.Releases;

if (args is not [var path] || !File.Exists(path))
{
    Console.Error.WriteLine("Give the path of a release's fleetrel. Its stores are written under tests/released.");
    return 2;
}

var program = Path.GetFullPath(path);
var version = (await Server.RunAsync([program, "--version"])).Trim();
var release = version.Split('+')[0];
if (ReleasedStore.Releases.Contains(release))
{
    Console.Error.WriteLine($"tests/released/{release} exists, and a release's stores are not written twice.");
    return 2;
}

using var databases = new Databases();
foreach (var provider in new[] { Databases.Sqlite, Databases.PostgreSql })
{
    var kept = new ReleasedStore(release, provider);
    using var recorder = new StoreRecorder(program, databases.Create(provider), kept);
    await recorder.RecordAsync(version);
    Console.WriteLine($"Wrote {Path.GetRelativePath(Scratch.Repository, kept.Folder)}.");
}

return 0;
