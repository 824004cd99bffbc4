using System.Text.Json.Nodes;

namespace DslMesh.Tool;

/// <summary>A study as plain text, and as one JSON object, whose keys docs/verifying.md lists.</summary>
internal static class StudySummary
{
    public static string Text(StudyOutcome outcome)
    {
        string[][] rows = StudyTables.Aligned(StudyTables.Rows(outcome.Study));
        var table = new Table($"Errors against {outcome.Exact}", rows[0], rows[1..]);
        string verdict = outcome.Verdict is { } text ? Environment.NewLine + text + Environment.NewLine : "";
        return TextSummary.Of([table], outcome.Notices, outcome.Files) + verdict;
    }

    public static string Json(StudyOutcome outcome)
    {
        ConvergenceStudy study = outcome.Study;
        var json = new JsonObject
        {
            ["command"] = "error",
            ["dimension"] = study.Dimension,
            ["solutions"] = JsonSummary.List(study.Steps.Zip(outcome.Fields), entry => new JsonObject
            {
                ["file"] = entry.First.Name,
                ["field"] = entry.Second,
                ["cells"] = entry.First.Cells,
                ["degree"] = entry.First.Degree,
                ["l2"] = entry.First.Error.L2,
                ["h1Seminorm"] = entry.First.Error.H1Seminorm,
                ["l2Order"] = entry.First.L2Order,
                ["h1Order"] = entry.First.H1Order,
            }),
            ["predicted"] =
                new JsonObject { ["uniform"] = Orders(study.OnUniformMeshes), ["graded"] = Orders(study.OnGradedMeshes) },
        };
        if (outcome.ExpectedOrder is { } expected)
        {
            (json["expectedOrder"], json["orderMet"]) = (expected, !outcome.IsMissed);
        }

        json["notices"] = JsonSummary.List(outcome.Notices, notice => notice);
        json["files"] = JsonSummary.List(outcome.Files, path => path);
        return JsonSummary.Of(json);

        static JsonObject Orders(PredictedOrders orders) => new() { ["l2Order"] = orders.L2, ["h1Order"] = orders.H1 };
    }
}
