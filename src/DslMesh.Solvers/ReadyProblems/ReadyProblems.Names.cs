namespace DslMesh;

public static partial class ReadyProblems
{
    private static readonly Entry[] Entries =
    [
        new("lshape", [], _ => Wedge()),
        new("crack", [], _ => Wedge(Math.Tau)),
        new("wedge", [("OPENING", 1.5 * Math.PI)], a => Wedge(a[0])),
        new("kellogg", [("GAMMA", 0.1)], a => Kellogg(a[0])),
        new("motz", [], _ => Motz()),
        new("nist2", [("OPENING", 1.5 * Math.PI)], a => Wedge(a[0])),
        new("nist3", [("MODE", 1)], a => NistElasticity(a[0] is 1 or 2 ? (int)a[0] : throw BadMode(a[0]))),
        new("nist11", [], _ => Kellogg()),
        new("nist12", [], _ => MultipleDifficulties()),
        new("fichera", [], _ => Fichera()),
        new("edge", [], _ => Edge()),
        new("crack-mode1", [("E", 1), ("NU", 0.3)], a => CrackTip(new Material(a[0], a[1]))),
        new("crack-mode2", [("E", 1), ("NU", 0.3)], a => CrackTip(new Material(a[0], a[1]), kI: 0, kII: 1)),
        new("interface-crack", [("E", 10), ("NU", 0.3), ("E", 1), ("NU", 0.3)],
            a => InterfaceCrack(new(a[0], a[1]), new(a[2], a[3]))),
    ];

    /// <summary>The names that <see cref="Named"/> knows.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. Entries.Select(entry => entry.Name)];

    /// <summary>A problem by the name that it has in the command's --exact.</summary>
    /// <param name="name">One of <see cref="Names"/>, in any case.</param>
    /// <param name="parameters">All of its parameters, or none for the usual ones.</param>
    /// <exception cref="ArgumentException">The name is unknown, or the parameters do not suit it.</exception>
    public static ReadyProblem Named(string name, params ReadOnlySpan<double> parameters)
    {
        Entry entry = Array.Find(Entries, known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new ArgumentException($"There is no ready problem '{name}', only {string.Join(", ", Names)}.", nameof(name));
        return parameters.IsEmpty ? entry.Make([.. entry.Parameters.Select(parameter => parameter.Usual)])
            : parameters.Length == entry.Parameters.Length ? entry.Make([.. parameters])
            : throw new ArgumentException(
                entry.Parameters.Length == 0
                    ? $"{entry.Name} has no parameters."
                    : $"{entry.Name} takes {string.Join(',', entry.Parameters.Select(parameter => parameter.Name))}, or nothing.",
                nameof(parameters));
    }

    private static ArgumentException BadMode(double mode) => new(Invariant($"The mode is {mode}; choose 1 or 2."), nameof(mode));

    private sealed record Entry(string Name, (string Name, double Usual)[] Parameters, Func<double[], ReadyProblem> Make);
}
