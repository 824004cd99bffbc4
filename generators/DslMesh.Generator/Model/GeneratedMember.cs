namespace DslMesh.Generator;

/// <summary>
/// A member that the generator adds to a decomposition. It forwards to the member of that name of the compiled formulas.
/// </summary>
/// <param name="Name">Its name.</param>
/// <param name="Returns">Its type.</param>
/// <param name="Parameters">Null for a property.</param>
/// <param name="Summary">Its documentation.</param>
/// <param name="IsOptional">Whether it gives way to a member of the user's without an error.</param>
internal sealed record GeneratedMember(
    string Name, string Returns, (string Type, string Name)[]? Parameters, string Summary, bool IsOptional = false)
{
    public const string Check = "CheckParameters";

    private const string Point = "global::DslMesh.Point";

    public string Key => Name + string.Concat(Parameters?.Select(parameter => " " + parameter.Name) ?? []);

    public static IReadOnlyList<GeneratedMember> All(int dimension)
    {
        string[] axes = [.. "xyz".Take(dimension).Select(axis => axis.ToString())];
        (string, string)[] coordinates = [.. axes.Select(axis => ("double", axis))], point = [(Point, "point")];
        (string, string)[] spans =
        [
            .. axes.Select(axis => ("global::System.ReadOnlySpan<double>", axis)),
            .. axes.Select(axis => "d" + axis).Prepend("value").Select(name => ("global::System.Span<double>", name)),
        ];
        string tuple = $"({string.Join(", ", axes.Select(axis => "double " + axis.ToUpperInvariant()))})";
        return
        [
            new("Dimension", "int", null, "The dimension of the space.", IsOptional: true),
            new("MaxDegree", "int", null, "Derivative bounds reach the order MaxDegree + 1.", IsOptional: true),
            new("Terms", "global::System.Collections.Generic.IReadOnlyList<global::DslMesh.ISingularTerm>", null,
                "The singular terms, with the bounds on their derivatives."),
            new("Value", "double", coordinates, "The value of u, with theta in [0, 2π)."),
            new("Value", "double", point, "The value of u, with theta in [0, 2π).", IsOptional: true),
            new("Gradient", tuple, coordinates, "The gradient of u."),
            new("Gradient", Point, point, "The gradient of u.", IsOptional: true),
            new("Laplacian", "double", coordinates, "The Laplacian of u."),
            new("Laplacian", "double", point, "The Laplacian of u.", IsOptional: true),
            new("Evaluate", "void", spans, "Values and gradients at many points, on vector code. All spans have one length."),
            new(Check, "void", [], "Checks the run-time parameters now. Call it last in a constructor that assigns them.",
                IsOptional: true),
        ];
    }
}
