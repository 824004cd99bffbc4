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

    public static IReadOnlyList<GeneratedMember> All(int dimension, bool isVector)
    {
        const string List = "global::System.Collections.Generic.IReadOnlyList", Tensor = "global::DslMesh.SymmetricTensor";
        string[] axes = [.. "xyz".Take(dimension).Select(axis => axis.ToString())];
        (string, string)[] coordinates = [.. axes.Select(axis => ("double", axis))], point = [(Point, "point")];
        (string, string)[] spans =
        [
            .. axes.Select(axis => ("global::System.ReadOnlySpan<double>", axis)),
            .. axes.Select(axis => "d" + axis).Prepend("value").Select(name => ("global::System.Span<double>", name)),
        ];
        string tuple = Tuple("double", dimension), points = Tuple(Point, 3);
        (string Coordinates, string Point) value = isVector ? (tuple, Point) : ("double", "double"),
            gradient = isVector ? (dimension == 2 ? Tuple(tuple, 2) : points, points) : (tuple, Point);
        string subject = isVector ? "each component" : "u";
        return
        [
            new("Dimension", "int", null, "The dimension of the space.", IsOptional: true),
            new("MaxDegree", "int", null, "Derivative bounds reach the order MaxDegree + 1.", IsOptional: true),
            new("Terms", List + "<global::DslMesh.ISingularTerm>", null,
                "The singular terms, with the bounds on their derivatives."),
            .. Both("Value", value, $"The value of {subject}, with theta in [Cut, Cut + 2π)."),
            .. Both("Gradient", gradient, $"The gradient of {subject}."),

            // A type that was written for release 0.1.0 may have a Hessian of its own.
            .. isVector
                ? [new("Components", List + "<global::DslMesh.IDecomposition>", null, "The components, along the global axes.")]
                : Both("Hessian", (Tensor, Tensor), "The second derivatives of u.", isOptional: true),
            .. Both("Laplacian", value, $"The Laplacian of {subject}."),
            new("Evaluate", "void", spans, "Values and gradients at many points, on vector code. "
                + (isVector ? "Component c of point i goes to c·n + i." : "All spans have one length.")),
            new(Check, "void", [], "Checks the run-time parameters now. Call it last in a constructor that assigns them.",
                IsOptional: true),
        ];

        GeneratedMember[] Both(
            string name, (string Coordinates, string Point) returns, string summary, bool isOptional = false) =>
            [new(name, returns.Coordinates, coordinates, summary, isOptional), new(name, returns.Point, point, summary, true)];
    }

    private static string Tuple(string type, int count) =>
        $"({string.Join(", ", "XYZ".Take(count).Select(axis => $"{type} {axis}"))})";
}
