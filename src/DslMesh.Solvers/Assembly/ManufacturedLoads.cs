using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The loads of a manufactured problem, as ∫ C∇u·∇φ + c u φ. That is ∫ f φ together with the fluxes through the Neumann boundary
/// and any sources on interfaces, and it is far less singular than f.
/// </summary>
internal sealed class ManufacturedLoads(Form form) : Flux
{
    /// <summary>For each cell and each component in turn, one integral for each function of the nodal basis.</summary>
    /// <param name="form">The form, with its manufactured u.</param>
    /// <param name="space">The space.</param>
    /// <param name="tolerance">An error that is small enough in any cell, as a part of u in the energy norm.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static double[] Of(Form form, LagrangeSpace space, double tolerance, CancellationToken cancellationToken) =>
        LoadIntegration.Of(space.Element, form.Formulas!, new ManufacturedLoads(form), tolerance, cancellationToken);

    public override double Stiffness(int cell) => form.Stiffness(cell);

    public override bool IsScalar(int cell) => form.IsScalar(cell);

    public override bool Varies(int cell) => form.Varies(cell);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Apply(int cell, ReadOnlySpan<Point> positions, Span<double> values, Span<Point> gradients)
    {
        (int dimension, int components, bool varies) = (form.Mesh.Dimension, form.Components, form.Varies(cell));
        (int root, double reaction) = (varies ? form.Mesh.CoarseCell(cell) : 0, 0);
        Span<double> moduli = stackalloc double[components * components * dimension * dimension];
        Simplex own = default, fluxes = default;
        for (int point = 0; point < positions.Length; point++)
        {
            if (varies || point == 0)
            {
                Point position = varies ? form.Inside(root, cell, positions[point]) : default;
                form.Moduli(cell, position, moduli);
                reaction = form.Reaction(cell, position);
            }

            gradients.Slice(point * components, components).CopyTo(own);
            CellLaw.Apply(moduli, dimension, components, own, ref fluxes);
            for (int a = 0, at = point * components; a < components; a++, at++)
            {
                (values[at], gradients[at]) = (reaction * values[at], fluxes[a]);
            }
        }
    }
}
