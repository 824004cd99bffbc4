using System.Text.Json;
using System.Text.Json.Nodes;

namespace DslMesh.Tool;

/// <summary>The outcome as one JSON object. Programs depend on its keys, which docs/command.md lists.</summary>
internal static class JsonSummary
{
    public static string Of(Outcome outcome)
    {
        (Request request, Mesh mesh, MeshStatistics statistics) = (outcome.Request, outcome.Mesh, outcome.Statistics);
        var json = new JsonObject
        {
            ["command"] = request.Verb,
            ["input"] = request.Input,
            ["dimension"] = mesh.Dimension,
            ["cells"] = mesh.CellCount,
            ["vertices"] = mesh.VertexCount,
            ["volume"] = Finite(statistics.Volume),
            ["boundary"] = Finite(statistics.Boundary),
            ["smallestCell"] = statistics.SmallestSize,
            ["largestCell"] = Finite(statistics.LargestSize),
            ["quality"] = new JsonObject
            {
                ["worst"] = Finite(statistics.WorstQuality),
                ["mean"] = Finite(statistics.MeanQuality),
                ["smallestAngle"] = Finite(statistics.SmallestAngle),
                ["largestAngle"] = Finite(statistics.LargestAngle),
            },
        };
        if (request.Grades)
        {
            json["degree"] = outcome.Degree;
            json["coarseCells"] = outcome.Coarse.CellCount;
            json["stopped"] = outcome.Points.Any(point => point.IsStopped);
        }

        if (outcome.InterpolationError is { } error)
        {
            json["interpolationError"] = Finite(error);
        }

        NumbersJson? numbers = outcome.Solution is null ? null : NumbersJson.Values(outcome.Solution.Numbers);
        if (outcome.Solution is { Final: var final, Range: var (least, most) })
        {
            json["solvedCells"] = final.Cells;
            json["unknowns"] = final.Unknowns;
            json["iterations"] = final.Iterations;
            json["errorEstimate"] = Finite(final.Estimate);
            json["minimum"] = least;
            json["maximum"] = most;
            numbers!.AddTo(json);
        }

        if (outcome.Solution is { } solution && request.Tolerance is { } tolerance)
        {
            json["tolerance"] = tolerance;
            json["toleranceReached"] = solution.Numbers.Answer.IsWithinTolerance;
            json["uncertainty"] = NumbersJson.Uncertainties(outcome, solution.Numbers);
        }

        json["groups"] = List(outcome.Groups, entry => new JsonObject
        {
            ["number"] = entry.Group.Number,
            ["name"] = entry.Group.Name,
            ["kind"] = entry.OfCells ? "cell" : "facet",
            ["count"] = entry.Count,
        });
        json["singularPoints"] =
            List(outcome.Points, point => numbers?.WithIntensities(Of(point, outcome), point) ?? Of(point, outcome));
        json["singularEdges"] = List(outcome.Edges, edge => new JsonObject
        {
            ["start"] = Position(edge.Start, mesh),
            ["end"] = Position(edge.End, mesh),
            ["gamma"] = edge.Gamma,
            ["reentrant"] = edge.IsReentrant,
        });
        json["notices"] = List(outcome.Notices, notice => notice);
        json["files"] = List(outcome.Files, path => path);
        return Of(json);
    }

    public static JsonArray Position(Point point, Mesh mesh) => List(Words.Coordinates(point, mesh.Dimension), x => x);

    public static string Of(JsonObject json) =>
        json.ToJsonString(new JsonSerializerOptions { WriteIndented = true }) + Environment.NewLine;

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> toNode) => new([.. items.Select(toNode)]);

    /// <summary>JSON has no other way to write a measure that overflows.</summary>
    public static double? Finite(double number) => double.IsFinite(number) ? number : null;

    private static JsonObject Of(SingularPoint point, Outcome outcome)
    {
        var json = new JsonObject
        {
            ["position"] = Position(point.Corner.Position, outcome.Mesh),
            ["gamma"] = point.Corner.Gamma,
            ["exponents"] = List(point.Corner.Exponents, gamma => gamma),
            ["given"] = point.IsGiven,
            ["smallestCell"] = point.SmallestCell,
            ["stopped"] = point.IsStopped,
        };
        if (outcome.Request.Problem.Elastic is not null)
        {
            json["oscillation"] = point.Corner.Oscillation;
        }

        return json;
    }
}
