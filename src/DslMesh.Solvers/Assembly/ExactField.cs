using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// A manufactured u, its flux and its source at the points of a <see cref="CellLaw"/>: a reused buffer, for one thread. Fluxes
/// are multiplied by the cell's size, and sources by its square.
/// </summary>
internal sealed class ExactField(CellLaw law)
{
    /// <summary>The step of central differences, as a part of the cell. It leaves about ten digits.</summary>
    private const double Step = 1e-5;

    private readonly Form form = law.Form;
    private readonly CellValues geometry = law.Geometry;
    private readonly int dimension = law.Form.Mesh.Dimension;
    private readonly double[] moduli = new double[81];
    private double[] buffer = [];
    private Simplex[] gradients = [];
    private Point[] values = [];

    /// <summary>u at a point of the last <see cref="Evaluate"/>.</summary>
    public Point Value(int point) => values[point];

    /// <summary>Evaluates u and its gradient at the points, moved by a step, with the formula of a coarse cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(int root, Point step = default)
    {
        int count = geometry.Table.Count, spatial = dimension == 3 ? count : 0;
        for (int a = 0; a < form.Components; a++)
        {
            Point home = Place(a, step);
            form.Exact![a][root].Gradients(
                home, Row(0), Row(1), Row(2)[..spatial], Row(3), Row(4), Row(5), Row(6)[..spatial]);
            for (int point = 0; point < count; point++)
            {
                values[point] = (a == 0 ? default : values[point]) + Axes.Along(a, Row(3)[point]);
                gradients[point][a] = geometry.Size * new Point(Row(4)[point], Row(5)[point], spatial == 0 ? 0 : Row(6)[point]);
            }
        }
    }

    /// <summary>The flux of each component along a direction, with the C of a cell at a position.</summary>
    public Point Flux(int point, int cell, Point position, Point direction)
    {
        Simplex fluxes = default;
        form.Moduli(cell, position, moduli);
        CellLaw.Apply(moduli, dimension, form.Components, gradients[point], ref fluxes);
        return new Point(Point.Dot(fluxes[0], direction), Point.Dot(fluxes[1], direction), Point.Dot(fluxes[2], direction));
    }

    /// <summary>f at each point. So near a singular point that it overflows, it is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sources(Span<Point> sources)
    {
        (int cell, int count, double size) = (geometry.Cell, geometry.Table.Count, geometry.Size);
        if (form.IsScalar(cell))
        {
            Point home = Place(0, default);
            form.Exact![0][geometry.Root].Laplacians(home, Row(0), Row(1), Row(2)[..(dimension == 3 ? count : 0)], Row(3));
            for (int point = 0; point < count; point++)
            {
                sources[point] = new Point(-form.Stiffness(cell) * size * (size * Row(3)[point]), 0);
            }
        }
        else
        {
            SetFromDifferences(sources);
        }

        foreach (ref Point source in sources[..count])
        {
            source = source.IsFinite ? source : default;
        }
    }

    /// <summary>C is a user's function, without derivatives, so the divergence of the flux is taken numerically.</summary>
    private void SetFromDifferences(Span<Point> sources)
    {
        Evaluate(geometry.Root);
        for (int point = 0; point < geometry.Table.Count; point++)
        {
            sources[point] = geometry.Size * geometry.Size * law.Reaction(point) * values[point];
        }

        for (int i = 0; i < 2 * dimension; i++)
        {
            Point direction = Axes.Along(i / 2, i % 2 == 0 ? 1 : -1), step = Step * geometry.Size * direction;
            Evaluate(geometry.Root, step);
            for (int point = 0; point < geometry.Table.Count; point++)
            {
                sources[point] -= 0.5 / Step * Flux(point, geometry.Cell, law.Inside(point) + step, direction);
            }
        }
    }

    /// <summary>Writes the points into the first three rows, as offsets from a component's home, which it returns.</summary>
    private Point Place(int component, Point step)
    {
        int count = geometry.Table.Count;
        if (values.Length < count)
        {
            (buffer, gradients, values) = (new double[7 * count], new Simplex[count], new Point[count]);
        }

        Point home = form.Exact![component].Singular.Home(geometry.Anchor), shift = geometry.Origin - home;
        for (int point = 0; point < count; point++)
        {
            (buffer[point], buffer[count + point], buffer[2 * count + point]) = shift + (geometry.Offset(point) + step);
        }

        return home;
    }

    private Span<double> Row(int row) => buffer.AsSpan(row * geometry.Table.Count, geometry.Table.Count);
}
