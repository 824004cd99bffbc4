namespace DslMesh;

/// <summary>The colours of pictures, as 0xRRGGBB.</summary>
internal static class Palette
{
    public const int Plain = 0xEEF2F7, Ink = 0x1F2A3A, Mark = 0xD9480F, Paper = 0xFFFFFF, Frame = 0x8A94A3;

    private static readonly int[] Groups = [0xB9D8F2, 0xFBD3A3, 0xBFE3B4, 0xF4B9C2, 0xD5C6EC, 0xF3EBA0, 0xA9E2DD, 0xDCC3AE];

    /// <summary>From dark to light, so that it keeps its order in grey and for the colour-blind.</summary>
    private static readonly int[] Ramp = [0x6656AE, 0x4385BB, 0x2FAE9F, 0x86CF66, 0xF9E73A];

    /// <summary>Dark enough for text, and first those that the ramp lacks.</summary>
    private static readonly int[] Labels = [0xD6202A, 0x1546C8, 0xB5179E, 0xB86A00, 0x1B7A2E, 0x00798C, 0x6B3E26, 0x5F6B00];

    public static int OfLabel(int index) => Labels[index];

    public static int OfFace(int label) => Blend(Labels[label], Paper, 0.5);

    public static int OfGroup(int index) => Blend(Groups[index % Groups.Length], Ink, 0.14 * (index / Groups.Length % 3));

    /// <summary>The colour of a value from 0 to 1.</summary>
    public static int OfValue(double fraction)
    {
        double place = fraction * (Ramp.Length - 1);
        int below = Math.Min((int)place, Ramp.Length - 2);
        return Blend(Ramp[below], Ramp[below + 1], place - below);
    }

    public static int Blend(int from, int to, double fraction)
    {
        return Channel(16) | Channel(8) | Channel(0);

        int Channel(int shift) => (int)(double.Lerp((from >> shift) & 255, (to >> shift) & 255, fraction) + 0.5) << shift;
    }
}
