using System.Numerics;

namespace DslMesh;

/// <summary>
/// Finds the λ at which a junction's conditions are singular. The turn of their determinant around a box counts the roots inside,
/// so none is missed or invented; boxes are halved until Newton's method finds what each holds.
/// </summary>
internal sealed class ExponentSearch
{
    /// <summary>
    /// Roots closer than this part of their size are one multiple root: rounding can split one by a tenth of it.
    /// </summary>
    public const double Resolution = 2e-7;

    /// <summary>λ = 0 belongs to the constants.</summary>
    private const double Least = 3e-8;

    /// <summary>Where a box is cut. No simple fractions, since exponents like those.</summary>
    private static readonly double[] Cuts = [0.5137, 0.4421, 0.5813, 0.3701];

    private readonly Junction junction;
    private readonly Complex[] matrix, slopes;
    private readonly Dictionary<Complex, Sample> samples = [];
    private readonly List<Complex> roots = [];
    private readonly double spacing;

    private ExponentSearch(Junction junction)
    {
        (this.junction, spacing) = (junction, Math.PI / junction.Opening);
        (matrix, slopes) = (new Complex[junction.Size * junction.Size], new Complex[junction.Size * junction.Size]);
    }

    /// <summary>
    /// At least so many of the first exponents, by rising real part. A multiple one is repeated, and a complex one is followed
    /// by its conjugate.
    /// </summary>
    public static Complex[] Leading(Junction junction, int count)
    {
        var search = new ExponentSearch(junction);
        double left = Least, step = search.spacing * (0.3 + (double)count / junction.Components);
        for (int strips = 0; search.roots.Count < count; strips++, step = 2 * search.spacing)
        {
            left = search.SearchStrip(left, step) is { } right && strips < 1000 ? right : throw new InvalidOperationException(
                Invariant($"The exponents of a corner with the opening {double.RadiansToDegrees(junction.Opening):G6}° cannot ")
                + "be told apart. Lower the contrast of its materials, or widen its thinnest sector.");
        }

        return [.. search.roots.OrderBy(root => root.Real)];
    }

    /// <summary>
    /// Searches on to about a width further, and returns how far. The roots below the real axis are mirror images.
    /// </summary>
    private double? SearchStrip(double left, double width)
    {
        foreach (double cut in Cuts)
        {
            double right = left + 2 * cut * width;
            var box = new Box(new Complex(left, -0.2 * cut * spacing), new Complex(right, 2 * right + 4 * spacing));
            if (Count(box) is { } count)
            {
                Search(box, count);
                return right;
            }
        }

        return null;
    }

    private void Search(Box box, int count)
    {
        if (count == 0)
        {
            return;
        }

        Complex size = box.High - box.Low;
        if (count <= 4 && Newton(box, count) is { } root
            && (count == 1 || Count(Box.Around(root, Resolution * root.Magnitude)) == count))
        {
            Add(root, count);
            return;
        }

        foreach (double cut in size.Magnitude > Resolution * box.High.Magnitude ? Cuts : [])
        {
            // Most roots are real, so a tall box loses most of its height at once.
            (Box first, Box second) = box.Split(cut * (box.Low.Imaginary < 0 && size.Imaginary > 3 * size.Real ? 0.25 : 1));
            if (Count(first) is { } inFirst && inFirst <= count)
            {
                Search(first, inFirst);
                Search(second, count - inFirst);
                return;
            }
        }

        Add(box.Centre, count);
    }

    private void Add(Complex root, int count)
    {
        bool isReal = Math.Abs(root.Imaginary) <= Resolution * root.Real;
        for (int i = 0; i < count && (isReal || root.Imaginary > 0); i++)
        {
            roots.AddRange(isReal ? [root.Real] : [root, Complex.Conjugate(root)]);
        }
    }

    /// <summary>The root of this multiplicity to which the iteration leads without leaving the box, if any.</summary>
    private Complex? Newton(Box box, int multiplicity)
    {
        (Complex at, double last) =
            (box.Low.Imaginary < 0 && box.High.Imaginary > 0 ? box.Centre.Real : box.Centre, double.MaxValue);
        for (int i = 0; i < 20 && box.Contains(at); i++)
        {
            Sample sample = Evaluate(at);
            Complex step = sample.IsRoot ? 0 : multiplicity / sample.Slope;
            if (step.Magnitude <= 1e-15 * at.Magnitude || (step.Magnitude > last / 2 && last < Resolution * at.Magnitude))
            {
                return at;
            }

            if (step.Magnitude > last && i > 2)
            {
                break;
            }

            (at, last) = (at - step, step.Magnitude);
        }

        return null;
    }

    /// <summary>The number of roots in a box, or null if one lies too near its rim to tell.</summary>
    private int? Count(Box box)
    {
        Complex right = new(box.High.Real, box.Low.Imaginary), top = new(box.Low.Real, box.High.Imaginary);
        double turns = (Turn(box.Low, right) + Turn(right, box.High) + Turn(box.High, top) + Turn(top, box.Low)) / Math.Tau;
        return turns > -0.5 ? (int)Math.Round(turns) : null;
    }

    /// <summary>The change of the determinant's phase along a segment, in steps that its slope predicts; NaN at a root.</summary>
    private double Turn(Complex from, Complex to)
    {
        (Sample a, Sample b, Complex step) = (Known(from), Known(to), to - from);
        if (a.IsRoot || b.IsRoot || step.Magnitude < 1e-10 * to.Magnitude)
        {
            return double.NaN;
        }

        Complex expected = step * (a.Slope + b.Slope) / 2, change = b.Log - a.Log - expected;
        double surprise = Math.IEEERemainder(change.Imaginary, Math.Tau);
        if ((step * (b.Slope - a.Slope)).Magnitude < 1.5 && Math.Abs(surprise) + Math.Abs(change.Real) < 0.3)
        {
            return expected.Imaginary + surprise;
        }

        double firstHalf = Turn(from, (from + to) / 2);
        return double.IsNaN(firstHalf) ? firstHalf : firstHalf + Turn((from + to) / 2, to);
    }

    private Sample Known(Complex at) => samples.TryGetValue(at, out Sample sample) ? sample : samples[at] = Evaluate(at);

    /// <summary>
    /// Gaussian elimination that carries each entry's derivative along. That stays accurate beside a root of any multiplicity,
    /// where a difference of determinants would not.
    /// </summary>
    private Sample Evaluate(Complex at)
    {
        (int n, double delta, Complex log, Complex slope) = (junction.Size, 1e-8 * spacing, 0, 0);
        junction.Conditions(at, matrix);
        junction.Conditions(at + delta, slopes);
        for (int i = 0; i < matrix.Length; i++)
        {
            slopes[i] = (slopes[i] - matrix[i]) / delta;
        }

        for (int k = 0; k < n; k++)
        {
            int best = k;
            for (int row = k + 1; row < n; row++)
            {
                best = Size(matrix[row * n + k]) > Size(matrix[best * n + k]) ? row : best;
            }

            for (int j = k; j < n && best != k; j++)
            {
                (matrix[k * n + j], matrix[best * n + j]) = (matrix[best * n + j], matrix[k * n + j]);
                (slopes[k * n + j], slopes[best * n + j]) = (slopes[best * n + j], slopes[k * n + j]);
            }

            Complex pivot = matrix[k * n + k], inverse = 1 / pivot, growth = slopes[k * n + k] * inverse;
            if (pivot == 0)
            {
                return new Sample(double.NaN, 0);
            }

            (log, slope) = (log + Complex.Log(best == k ? pivot : -pivot), slope + growth);
            for (int row = k + 1; row < n; row++)
            {
                Complex factor = matrix[row * n + k] * inverse, factorSlope = slopes[row * n + k] * inverse - factor * growth;
                for (int j = k + 1; j < n && (factor != 0 || factorSlope != 0); j++)
                {
                    matrix[row * n + j] -= factor * matrix[k * n + j];
                    slopes[row * n + j] -= factor * slopes[k * n + j] + factorSlope * matrix[k * n + j];
                }
            }
        }

        return new Sample(log, slope);

        static double Size(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);
    }

    /// <summary>The logarithm of the determinant, and its derivative.</summary>
    private readonly record struct Sample(Complex Log, Complex Slope)
    {
        public bool IsRoot => !Complex.IsFinite(Log) || !Complex.IsFinite(Slope);
    }

    private readonly record struct Box(Complex Low, Complex High)
    {
        public Complex Centre => (Low + High) / 2;

        public static Box Around(Complex centre, double reach) =>
            new(centre - new Complex(reach, reach), centre + new Complex(reach, reach));

        public bool Contains(Complex z) =>
            z.Real >= Low.Real && z.Real <= High.Real && z.Imaginary >= Low.Imaginary && z.Imaginary <= High.Imaginary;

        /// <summary>Cuts the longer side.</summary>
        public (Box First, Box Second) Split(double part)
        {
            Complex size = High - Low, cut = Low + part * size;
            return size.Real > size.Imaginary
                ? (new Box(Low, new Complex(cut.Real, High.Imaginary)), new Box(new Complex(cut.Real, Low.Imaginary), High))
                : (new Box(Low, new Complex(High.Real, cut.Imaginary)), new Box(new Complex(Low.Real, cut.Imaginary), High));
        }
    }
}
