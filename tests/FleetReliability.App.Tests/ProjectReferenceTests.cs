using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;
using FleetReliability.Testing;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.LifeTables;
using FleetReliability.Warranty.Scenarios;

namespace FleetReliability.App.Tests;

/// <summary>Each thing stays in its project, as docs/architecture.md lays them out.</summary>
public class ProjectReferenceTests
{
    private const string Prefix = "FleetReliability.";

    // A project may refer only to those on later lines.
    private static readonly string[][] Layers =
    [
        ["App"],
        ["Web", "Migrations.Sqlite", "Migrations.PostgreSql"],
        ["Jobs"],
        ["Store", "Reports"],
        ["Intake", "Charts"],
        ["Warranty"],
        ["Statistics"],
    ];

    private static readonly string[] SourceFolders = ["src", "reports", "migrations"];

    [Fact]
    public void References_point_one_way()
    {
        var projects = SourceFolders
            .SelectMany(folder => Directory.GetDirectories(Path.Combine(Scratch.Repository, folder)))
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
            .ToList();

        Assert.Equal(Layers.SelectMany(layer => layer).Order(), projects.Select(ShortName).Order());
        foreach (var project in projects)
        {
            var name = ShortName(project);
            var allowed = Layers.SkipWhile(layer => !layer.Contains(name)).Skip(1).SelectMany(layer => layer);
            var references = XDocument.Load(project).Descendants("ProjectReference")
                .Select(reference => ShortName(reference.Attribute("Include")!.Value));
            Assert.Empty(references.Except(allowed).Select(other => $"{name} refers to {other}"));
        }
    }

    [Fact]
    public void The_command_line_takes_from_Web_only_what_starts_the_server()
    {
        var fromWeb = TypesUsedBy("fleetrel").Where(type => type.StartsWith($"{Prefix}Web.", StringComparison.Ordinal));

        Assert.Equal([typeof(Web.Access.Gate).FullName, typeof(Web.FleetWeb).FullName], fromWeb.Order());
    }

    [Fact]
    public void The_store_runs_no_analysis_and_applies_no_model()
    {
        Type[] engine = [typeof(FleetAnalysis), typeof(WhatIfStudy), typeof(LifeTableAnalysis), typeof(UnitOutlooks)];

        var used = TypesUsedBy($"{Prefix}Store");

        Assert.Contains(typeof(ProductAnalysis).FullName, used);
        Assert.Empty(engine.Select(type => type.FullName).Intersect(used));
    }

    private static string ShortName(string projectPath) =>
        Path.GetFileNameWithoutExtension(projectPath)[Prefix.Length..];

    /// <summary>The full names of the types that an assembly takes from others.</summary>
    private static List<string> TypesUsedBy(string assembly)
    {
        using var file = new PEReader(File.OpenRead(Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll")));
        var metadata = file.GetMetadataReader();
        return
        [
            .. metadata.TypeReferences.Select(metadata.GetTypeReference)
                .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}"),
        ];
    }
}
