using DslMesh.Generator;

namespace DslMesh;

/// <summary>The names that a text formula may use: those of the language in lower case, and a few usual spellings.</summary>
internal static class Vocabulary
{
    private static readonly Dictionary<string, Op> Coordinates = new()
    {
        ["x"] = Op.X,
        ["y"] = Op.Y,
        ["z"] = Op.Z,
        ["r"] = Op.R,
        ["rho"] = Op.Rho,
        ["ρ"] = Op.Rho,
        ["theta"] = Op.Theta,
        ["θ"] = Op.Theta,
        ["phi"] = Op.Phi,
        ["φ"] = Op.Phi,
        ["nx"] = Op.Nx,
        ["ny"] = Op.Ny,
        ["nz"] = Op.Nz,
    };

    private static readonly Dictionary<string, double> Constants = new() { ["pi"] = Math.PI, ["π"] = Math.PI, ["e"] = Math.E };

    private static readonly Dictionary<string, string> Spellings = new()
    {
        ["ln"] = "log",
        ["log1p"] = "logp1",
        ["ceil"] = "ceiling",
        ["sgn"] = "sign",
        ["arcsin"] = "asin",
        ["arccos"] = "acos",
        ["arctan"] = "atan",
        ["arctan2"] = "atan2",
        ["cutoff.smooth"] = "cutoff",
    };

    private static readonly Dictionary<(string Name, int Arguments), Func<Expr[], object>> Calls = AllCalls();

    public static Expr? Value(string name, Graph graph) =>
        Coordinates.TryGetValue(name, out Op coordinate) ? graph.Leaf(coordinate)
        : Constants.TryGetValue(name, out double number) ? graph.Constant(number)
        : null;

    /// <summary>The function gives a node, or advice on why it cannot.</summary>
    public static Func<Expr[], object>? Function(string name, int arguments) =>
        Calls.GetValueOrDefault((Spellings.GetValueOrDefault(name, name), arguments));

    /// <summary>The numbers of arguments that a function takes; none for any other name.</summary>
    public static int[] Arities(string name) => [.. Enumerable.Range(1, 3).Where(count => Function(name, count) is not null)];

    /// <summary>The known name that a slip of the fingers turns into this one, if there is one.</summary>
    public static string? Nearest(string name, bool isCalled, IEnumerable<string> defined) =>
        (isCalled ? Calls.Keys.Select(key => key.Name) : defined.Concat(Coordinates.Keys).Concat(Constants.Keys))
        .FirstOrDefault(known => name.Length > 2 && IsOneSlipApart(name, known));

    private static bool IsOneSlipApart(string a, string b)
    {
        int same = a.AsSpan().CommonPrefixLength(b);
        return Rest(a, 1) == Rest(b, 1) || Rest(a, 1) == Rest(b, 0) || Rest(a, 0) == Rest(b, 1)
            || (a.Length == b.Length && Rest(a, 2) == Rest(b, 2) && a[same] == b[same + 1] && a[same + 1] == b[same]);

        string Rest(string word, int skipped) => word[Math.Min(word.Length, same + skipped)..];
    }

    private static Dictionary<(string, int), Func<Expr[], object>> AllCalls()
    {
        Dictionary<(string, int), Func<Expr[], object>> calls = new()
        {
            [("cutoff", 3)] = Functions.Cutoff,
            [("if", 3)] = a => a[0].Graph.Select(a[0], a[1], a[2]),
        };

        // A text has no tuple to take the two results of SinCos.
        foreach ((string name, int arguments) in Functions.All)
        {
            if (!name.StartsWith("SinCos", StringComparison.Ordinal))
            {
                calls[(name.ToLowerInvariant(), arguments)] = Functions.Find(name, arguments)!;
            }
        }

        return calls;
    }
}
