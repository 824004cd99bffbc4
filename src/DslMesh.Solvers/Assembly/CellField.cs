using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// A finite element function, its gradient and its flux C∇u at the points of one cell after another: a reused buffer, for one
/// thread. Gradients and fluxes are multiplied by the cell's size.
/// </summary>
internal sealed class CellField(Form form, IReadOnlyList<LagrangeFunction> components)
{
    private readonly LagrangeSpace space = components[0].Space;
    private readonly int nodes = components[0].Space.Element.NodeCount, dimension = form.Mesh.Dimension;

    // The nodal values less that of corner 0, so that a tiny cell keeps the digits of its gradient.
    private readonly double[] differences = new double[form.Components * components[0].Space.Element.NodeCount];
    private Point first;

    public CellLaw Law { get; } = new(form);

    public CellValues Geometry => Law.Geometry;

    public LagrangeElement Element => space.Element;

    /// <summary>The bilinear form at a function.</summary>
    public static double Energy(Form form, IReadOnlyList<LagrangeFunction> components, CancellationToken cancellationToken) =>
        CellChunks.Sum(
            form.Mesh,
            () => new CellField(form, components),
            (field, chunk) => Enumerable.Range(chunk.Start, chunk.End - chunk.Start).Sum(field.Energy),
            cancellationToken);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(int cell)
    {
        Geometry.MoveTo(cell);
        ReadOnlySpan<int> own = space.CellNodes(cell);
        first = default;
        for (int a = 0; a < form.Components; a++)
        {
            double[] values = components[a].NodalValues;
            first += Axes.Along(a, values[own[0]]);
            Spans.Gather(values, own, differences.AsSpan(a * nodes), less: values[own[0]]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Point Value(int point)
    {
        Point value = first;
        for (int a = 0; a < form.Components; a++)
        {
            value += Axes.Along(a, Spans.Dot(differences.AsSpan(a * nodes, nodes), Geometry.Table.Values.AsSpan(point * nodes)));
        }

        return value;
    }

    /// <summary>The gradient and the flux of each component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Derivatives(int point, ref Simplex gradients, ref Simplex fluxes)
    {
        ref readonly Simplex normals = ref Geometry.Normals(point);
        ReadOnlySpan<double> slopes = Geometry.Table.Slopes.AsSpan(point * dimension * nodes);
        for (int a = 0; a < form.Components; a++)
        {
            ReadOnlySpan<double> own = differences.AsSpan(a * nodes, nodes);
            Point along = dimension == 2 ? Spans.Dots<Dim2>(own, slopes) : Spans.Dots<Dim3>(own, slopes);
            gradients[a] = along.X * normals[1] + along.Y * normals[2] + along.Z * normals[3];
        }

        Law.Flux(point, gradients, ref fluxes);
    }

    /// <summary>The flux of each component through a side.</summary>
    public Point NormalFlux(int point)
    {
        (Simplex gradients, Simplex fluxes, Point normal) = (default, default, Geometry.Normal(point));
        Derivatives(point, ref gradients, ref fluxes);
        return new Point(Point.Dot(fluxes[0], normal), Point.Dot(fluxes[1], normal), Point.Dot(fluxes[2], normal));
    }

    /// <summary>A cell's part of the bilinear form.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Energy(int cell)
    {
        MoveTo(cell);
        Law.Sample(Law.Rule(Element));
        (Simplex gradients, Simplex fluxes, double sum) = (default, default, 0);
        for (int point = 0; point < Geometry.Table.Count; point++)
        {
            Derivatives(point, ref gradients, ref fluxes);
            double density = form.HasReaction ? Geometry.Size * Geometry.Size * Law.Reaction(point) * Square(Value(point)) : 0;
            for (int a = 0; a < form.Components; a++)
            {
                density += Point.Dot(gradients[a], fluxes[a]);
            }

            sum += Geometry.Weight(point) * density;
        }

        for (int side = 0; side <= dimension; side++)
        {
            if (form.Facets.At(Link.To(cell, side)) is { Transfer: not null } condition)
            {
                Geometry.Sample(Law.Rule(Element, side));
                for (int point = 0; point < Geometry.Table.Count; point++)
                {
                    double transfer = condition.TransferAt(Geometry.Position(point));
                    sum += Geometry.Size * Geometry.Weight(point) * transfer * Square(Value(point));
                }
            }
        }

        return Geometry.Measure(2) * sum;
    }

    private static double Square(Point value) => Point.Dot(value, value);
}
