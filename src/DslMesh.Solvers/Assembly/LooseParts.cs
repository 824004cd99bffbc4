using MathNet.Numerics.LinearAlgebra;

namespace DslMesh;

/// <summary>
/// Solves for parts that nothing holds, if their loads balance: each is pinned, and afterwards moved so that it has no share of
/// its free motions in the mean.
/// </summary>
internal sealed class LooseParts
{
    /// <summary>Loads may fail to balance by this part of their size, as on a shape that the mesh only approximates.</summary>
    private const double LargestImbalance = 1e-4;

    private const double Rounding = 1e-9;

    private readonly Form form;
    private readonly LagrangeSpace space;
    private readonly LoosePart[] parts;
    private readonly CellValues geometry;
    private readonly int perCell;

    // For each free motion, its nodal values in the cell at hand, and its integrals against the nodal basis.
    private readonly double[] motions, moments;

    private LooseParts(Form form, LagrangeSpace space, LoosePart[] parts)
    {
        (this.form, this.space, this.parts, geometry) = (form, space, parts, new CellValues(form.Mesh));
        perCell = form.Components * space.Element.NodeCount;
        (motions, moments) = (new double[form.MotionCount * perCell], new double[form.MotionCount * perCell]);
    }

    /// <summary>Finds the parts and pins them; null if there is none.</summary>
    public static LooseParts? Of(Form form, LagrangeSpace space, CellMatrices? matrices, bool[] isFixed)
    {
        LoosePart[] parts = form.Facets.Any(condition => !condition.FixesAll(form.Components))
            ? LoosePart.All(form, cell => matrices?.Has(cell) == true && matrices.Absorption(cell).ContainsAnyExcept(0.0))
            : [];
        Array.ForEach(parts, part => part.Pin(isFixed));
        return parts.Length == 0 ? null : new LooseParts(form, space, parts);
    }

    /// <summary>Spreads over each part what quadrature has left of its loads, so that the pins carry nothing.</summary>
    /// <exception cref="ArgumentException">The data do not balance.</exception>
    public void Balance(double[] cellLoads, CancellationToken cancellationToken)
    {
        foreach (LoosePart part in parts)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double scale = 0;
            (double[] work, double[] shares) = Shares(part, (cell, motion) =>
            {
                Span<double> loads = cellLoads.AsSpan(cell * perCell, perCell);
                scale += Math.Sqrt(Spans.Dot(loads, loads));
                return Spans.Dot(loads, motions.AsSpan(motion * perCell));
            });
            if (form.Exact is null && work.Max(Math.Abs) > Rounding * scale)
            {
                CheckData(part);
            }

            foreach (int cell in part.Cells)
            {
                MoveTo(part, cell);
                Spans.AddCombination(cellLoads.AsSpan(cell * perCell, perCell), [.. shares.Select(share => -share)], moments);
            }
        }
    }

    /// <summary>Takes the free motions out of a solution, given by the nodal values of each component.</summary>
    public void Centre(double[][] components)
    {
        (int nodes, double[] local, bool[] isMoved) = (space.Element.NodeCount, new double[perCell], new bool[space.NodeCount]);
        foreach (LoosePart part in parts)
        {
            (_, double[] shares) = Shares(part, (cell, motion) =>
            {
                for (int a = 0; a < components.Length; a++)
                {
                    Spans.Gather(components[a], space.CellNodes(cell), local.AsSpan(a * nodes));
                }

                return Spans.Dot(local, moments.AsSpan(motion * perCell));
            });
            foreach (int cell in part.Cells)
            {
                MoveTo(part, cell);
                Array.Clear(local);
                Spans.AddCombination(local, shares, motions);
                for (int i = 0; i < nodes; i++)
                {
                    int node = space.CellNodes(cell)[i];
                    for (int a = 0; a < components.Length && !isMoved[node]; a++)
                    {
                        components[a][node] -= local[a * nodes + i];
                    }

                    isMoved[node] = true;
                }
            }
        }
    }

    /// <summary>Sums a number for each free motion over a part, and solves with the motions' products for those sums.</summary>
    private (double[] Sums, double[] Shares) Shares(LoosePart part, Func<int, int, double> term)
    {
        (double[] sums, double[,] products) = (new double[part.FreeCount], new double[part.FreeCount, part.FreeCount]);
        foreach (int cell in part.Cells)
        {
            MoveTo(part, cell);
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += term(cell, i);
                for (int j = 0; j < sums.Length; j++)
                {
                    products[i, j] += Spans.Dot(motions.AsSpan(i * perCell, perCell), moments.AsSpan(j * perCell));
                }
            }
        }

        return (sums, [.. Matrix<double>.Build.DenseOfArray(products).Solve(Vector<double>.Build.Dense(sums))]);
    }

    private void MoveTo(LoosePart part, int cell)
    {
        int nodes = space.Element.NodeCount;
        geometry.MoveTo(cell);
        geometry.Sample(BasisTable.AtNodes(space.Element));
        for (int i = 0; i < part.FreeCount * nodes; i++)
        {
            Point value = part.Free(i / nodes, geometry.Position(i % nodes));
            for (int a = 0; a < form.Components; a++)
            {
                motions[i / nodes * perCell + a * nodes + i % nodes] = value[a];
            }
        }

        geometry.Sample(BasisTable.InCell(space.Element, space.Degree + 1 + 2 * geometry.ExtraDegree));
        Array.Clear(moments);
        for (int point = 0; point < geometry.Table.Count; point++)
        {
            ReadOnlySpan<double> basis = geometry.Table.Values.AsSpan(point * nodes, nodes);
            for (int row = 0; row < part.FreeCount * form.Components; row++)
            {
                double value = geometry.Measure(0) * geometry.Weight(point) * Spans.Dot(basis, motions.AsSpan(row * nodes));
                Spans.AddCombination(moments.AsSpan(row * nodes, nodes), [value], basis);
            }
        }
    }

    /// <summary>Judges the data themselves, by two rules that do not depend on the space.</summary>
    private void CheckData(LoosePart part)
    {
        (double[] rough, _) = Work(part, 7);
        (double[] work, double scale) = Work(part, 13);
        double imbalance = work.Select((left, i) => Math.Abs(left) - Math.Abs(left - rough[i])).Max();
        if (imbalance > LargestImbalance * scale)
        {
            throw part.Unbalanced([.. work.Select(left => Math.Abs(left) > Rounding * scale ? left : 0)]);
        }

        if (imbalance > Rounding * scale)
        {
            form.Notes.Add(Invariant(
                $"{part.Name} is held by nothing, and its loads balance only to a relative {imbalance / scale:G2}. ")
                + "What is left was spread over it.");
        }
    }

    /// <summary>The work of the data on each free motion, and the integral of their size.</summary>
    private (double[] Work, double Scale) Work(LoosePart part, int degree)
    {
        (double[] work, double scale, LagrangeElement element) = (new double[part.FreeCount], 0, space.Element);
        foreach (int cell in part.Cells)
        {
            geometry.MoveTo(cell);
            for (int side = form.HasSource ? BasisTable.WholeCell : 0; side <= element.Dimension; side++)
            {
                SideCondition? condition = side < 0 ? null : form.Facets.At(Link.To(cell, side));
                if (side >= 0 && condition?.Load is null)
                {
                    continue;
                }

                geometry.Sample(side < 0 ? BasisTable.InCell(element, degree) : BasisTable.OnSide(element, degree, side));
                for (int point = 0; point < geometry.Table.Count; point++)
                {
                    Point position = geometry.Position(point);
                    Point load = geometry.Measure(side < 0 ? 0 : 1) * geometry.Weight(point)
                        * (condition?.LoadAt(position, geometry.Normal(point)) ?? form.Source(cell, position));
                    scale += load.Length;
                    for (int motion = 0; motion < work.Length; motion++)
                    {
                        work[motion] += Point.Dot(load, part.Free(motion, position));
                    }
                }
            }
        }

        return (work, scale);
    }
}
