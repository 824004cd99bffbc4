using DslMesh.Generator;

namespace DslMesh;

/// <summary>Applies the operator of an equation to u: that of diffusion, or Lamé's.</summary>
internal sealed class ExportedEquation
{
    private readonly Sheet sheet;
    private readonly ExportedField u;
    private readonly Func<int, Expr> source;

    public ExportedEquation(Sheet sheet, ExportedField u, ExportOptions options, Action<string> notice)
    {
        (this.sheet, this.u) = (sheet, u);
        var coefficients = new PlacedCoefficients(sheet, options.Mesh, notice);
        source = options.Material.Count > 0 ? Elasticity(coefficients, options) : Diffusion(coefficients, options);
        if (u.Count > 1 && options.Material.Count == 0)
        {
            notice("u is a vector, but no material is given, so f treats each component alone and is no body force.");
        }
    }

    public List<string> Comments { get; } = [];

    public Expr Source(int component) => source(component);

    private static IEnumerable<string> Words(string name, IReadOnlyList<ExportCoefficient> given, string? standard)
    {
        bool leavesCells = given.Count > 0 && standard is not null && given.All(value => value.Group is not null);
        return given.Select(value => $"  {name} = {value}").Concat(leavesCells ? [$"  {name} = {standard} elsewhere"] : []);
    }

    private static void Require(bool holds, string name, ExportCoefficient value, string expected)
    {
        if (!holds)
        {
            throw new ArgumentException($"{name} is {value}, but must be {expected}.");
        }
    }

    private Func<int, Expr> Diffusion(PlacedCoefficients coefficients, ExportOptions options)
    {
        int d = sheet.Dimension;
        foreach (ExportCoefficient value in options.Diffusion)
        {
            Require(value.Values.Length == 1 || value.Values.Length == d || value.Values.Length == d * (d + 1) / 2, "A", value,
                d == 2 ? "a scalar, (xx, yy) or (xx, yy, xy) in 2D" : "a scalar, (xx, yy, zz) or (xx, yy, zz, xy, xz, yz) in 3D");
        }

        options.Reaction.ToList().ForEach(value => Require(value.Values.Length == 1, "c", value, "a scalar"));
        Comments.Add($"f = {(options.Diffusion.Count == 0 ? "-laplace(u)" : "-div(A grad u)")}"
            + (options.Reaction.Count == 0 ? "" : " + c u"));
        Comments.AddRange([.. Words("A", options.Diffusion, "1"), .. Words("c", options.Reaction, "0")]);
        PlacedCoefficient diffusion = coefficients.Place("A", options.Diffusion, "1");
        Expr c = sheet.Named("c", coefficients.Place("c", options.Reaction, "0").Of(values => values[0]));
        bool isScalar = options.Diffusion.All(value => value.Values.Length == 1);
        return k =>
        {
            Expr divergence = isScalar
                ? Times(A(0, 0), "laplacian", () => u.Laplacian(k))
                : Sum(i => Sum(j => Times(A(i, j), k, i, j)));
            divergence += Sum(j => Times(Sum(i => diffusion.Slope(Entry(i, j), i)), k, j));
            return Times(c, NameOf(k), () => u.Value(k)) - divergence;
        };

        Expr A(int i, int j) =>
            sheet.Named(isScalar ? "a" : $"a_{"xyz"[Math.Min(i, j)]}{"xyz"[Math.Max(i, j)]}", diffusion.Of(Entry(i, j)));

        Func<Expr[], Expr> Entry(int i, int j) => values =>
            i == j ? values[values.Length == 1 ? 0 : i] : values.Length > d ? values[d + i + j - 1] : values[0].Graph.Zero;
    }

    /// <summary>−∇·σ with σ = λ (∇·u) I + μ (∇u + ∇uᵀ), where λ and μ may vary.</summary>
    private Func<int, Expr> Elasticity(PlacedCoefficients coefficients, ExportOptions options)
    {
        if (u.Count == 1 || options.Diffusion.Count + options.Reaction.Count > 0)
        {
            throw new ArgumentException(u.Count == 1
                ? "A material makes the problem elastic, so u must be a vector, such as (x*y, x^2)."
                : "A material makes the problem elastic, which has no A and no c. Give one or the other.");
        }

        foreach (ExportCoefficient value in options.Material)
        {
            Require(value.Values is [{ Constant: not <= 0 }, { Constant: not (<= -1 or >= 0.5) }], "The material", value,
                "(E, nu) with E > 0 and -1 < nu < 1/2");
        }

        bool isStress = options.IsPlaneStress && sheet.Dimension == 2;
        string plane = sheet.Dimension == 3 ? "" : isStress ? " in plane stress" : " in plane strain";
        Comments.Add("f = -div(sigma(u)), the body force" + plane);
        Comments.AddRange(Words("(E, nu)", options.Material, null));
        PlacedCoefficient material = coefficients.Place("The material", options.Material, null);
        Expr lambda = sheet.Named("lam", material.Of(Lambda)), mu = sheet.Named("mu", material.Of(Mu));
        return i => -(Times(mu, "laplacian_" + NameOf(i), () => u.Laplacian(i))
            + ((lambda + mu) * Sum(j => Times(sheet.Graph.One, j, i, j)))
            + Sum(j => Times(material.Slope(Lambda, i), j, j))
            + Sum(j => Times(material.Slope(Mu, j), i, j) + Times(material.Slope(Mu, j), j, i)));

        static Expr Mu(Expr[] m) => m[0] / (2 * (m[1] + 1));

        Expr Lambda(Expr[] m) => m[0] * m[1] / ((m[1] + 1) * (1 - ((isStress ? 1 : 2) * m[1])));
    }

    private Expr Sum(Func<int, Expr> term) => sheet.Graph.Sum(sheet.Axes.Select(term));

    private string NameOf(int component) => u.Count == 1 ? "value" : Invariant($"u{component}");

    /// <summary>A factor times the derivative of a component along one axis or two.</summary>
    private Expr Times(Expr factor, int component, params int[] axes) => Times(
        factor, $"{(u.Count == 1 ? "u" : NameOf(component))}_{string.Concat(axes.Order().Select(axis => "xyz"[axis]))}",
        () => axes is [var only] ? u.Slope(component, only) : u.Curvature(component, axes.Min(), axes.Max()));

    private Expr Times(Expr factor, string name, Func<Expr> derivative) =>
        factor.Is(0) ? factor : factor * sheet.Named(name, derivative());
}
