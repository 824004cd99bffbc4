using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>The branch of theta in an export.</summary>
/// <param name="Cut">The user's theta along the meridian of the formula's frame, where the declared cut lies.</param>
/// <param name="Start">The angle from that meridian at which the branch starts.</param>
/// <param name="HasBanks">Whether the domain may lie on both sides of the cut, so that a caller must be able to name one.</param>
internal sealed record AngleRange(double Cut, double Start, bool HasBanks)
{
    // Wide enough for the rounding in a mesh's coordinates, and narrower than any cell.
    private const double Rounding = 1e-9;

    /// <summary>The branch for all formulas of one frame.</summary>
    public static AngleRange Of(Formula[] formulas, double cut, ExportOptions options, Action<string> notice)
    {
        formulas = Array.FindAll(formulas, formula => formula.Traits.HasFlag(FormulaTraits.Cut));
        var range = new AngleRange(cut, 0, HasBanks: formulas.Length > 0);
        range = range.HasBanks && options.Mesh is { } mesh ? range.Outside(mesh, formulas, notice) : range;
        if (range.HasBanks && options.Inside is { } inside)
        {
            Point local = formulas[0].ToLocal(inside - formulas[0].Frame.Center);
            double side = Math.Sin(Math.Atan2(local.Y, local.X) - range.Start);
            return Math.Abs(side) > Rounding
                ? range with { Start = range.Start - Math.CopySign(Rounding, side) }
                : throw new ArgumentException($"The point inside, {inside}, is in line with the cut; give one beside the slit.");
        }

        return range;
    }

    /// <summary>Whether the value differs between the two ends of the declared range.</summary>
    private static bool Jumps(Formula formula, double size)
    {
        (IDecomposition u, Frame frame) = (ExportedPart.Alone(formula), formula.Frame);
        return ((double[])[0.03, 0.2, 0.7]).Any(share =>
        {
            double r = share * Math.Min(size, formula.Reach), height = formula.Dimension == 3 ? share - 0.4 : 0;
            double[] values =
            [
                .. ((double[])[Rounding, -Rounding, 1, 2.5, 4.2]).Select(theta => u.Value(frame.Center
                    + (r * ((Math.Cos(theta) * frame.Meridian) + (Math.Sin(theta) * frame.Across) + (height * frame.Axis))))),
            ];
            return Math.Abs(values[0] - values[1]) > 1e-5 * values.Max(Math.Abs);
        });
    }

    private AngleRange Outside(Mesh mesh, Formula[] formulas, Action<string> notice)
    {
        double reach = formulas.Max(formula => formula.IsLine ? double.PositiveInfinity : formula.Reach);
        List<(double From, double To)> gaps = FreeAngles.Of(mesh.Coarse, formulas[0], reach);
        foreach ((double from, double to) in gaps.Where(gap => gap.From <= Math.Tau && gap.To >= Math.Tau))
        {
            return Between(from - Math.Tau, to - Math.Tau);
        }

        // Pieces that meet at the cut are meant for the declared range, as around a point inside the domain.
        double size = (mesh.Coarse.Bounds.High - mesh.Coarse.Bounds.Low).Length;
        bool jumps = Array.Exists(formulas, formula => Jumps(formula, size));
        if (gaps.Count == 0 || (!jumps && Array.Exists(formulas, formula => formula.Breaks.Count > 0)))
        {
            if (jumps)
            {
                notice($"The formula at {formulas[0].Frame.Center} jumps across its cut, and every ray from there runs through "
                    + "the mesh. Unless another part makes up for that, u solves no problem on this domain.");
            }

            return this;
        }

        (double first, double last) = gaps.MaxBy(gap => gap.To - gap.From);
        double turn = (first + last) / 2 < (Cut <= 0 ? -Cut : Math.PI) ? 0 : Math.Tau;
        AngleRange moved = Between(first - turn, last - turn);
        notice($"The cut of theta at {formulas[0].Frame.Center} ran through the mesh, and was moved by "
            + Invariant($"{moved.Start:R}. Add that to the cut, which is 0 by default, wherever else you use this u."));
        return moved;
    }

    private AngleRange Between(double from, double to)
    {
        double middle = (from + to) / 2, round = Math.Round(middle / (Math.PI / 4)) * (Math.PI / 4);
        return new AngleRange(Cut, Math.Abs(middle - round) < Rounding ? round : middle, to - from < 4 * FreeAngles.Margin);
    }
}
