import { createTheme, type CSSVariablesResolver, type MantineColorsTuple } from '@mantine/core';

type Shades = Record<string, MantineColorsTuple>;

// From the seventh on, each shade is dark enough for text on white and under white text.
// prettier-ignore
const colors: Shades = {
  brand: ['#eef8f6', '#dcf0ec', '#b5ded7', '#86c7bd', '#55ab9f', '#2c8f83', '#14776c', '#0e665d', '#0b554e', '#09463f'],
  gray: ['#f7f8f7', '#f0f2f1', '#e5e8e7', '#dadfde', '#c3cac9', '#8d9897', '#5b6868', '#465353', '#2e3b3c', '#182426'],
  red: ['#fef3f2', '#fde5e3', '#fbc9c4', '#f7a29a', '#ef7367', '#dd4a3d', '#c22f22', '#a8271c', '#8f2219', '#781f18'],
  green: ['#f0faf2', '#dcf3e2', '#b9e6c6', '#8bd3a1', '#58b877', '#329a56', '#1f7a41', '#196636', '#16552f', '#124627'],
  amber: ['#fdf8ec', '#faefd2', '#f3dca3', '#e9c572', '#d9a840', '#b9851c', '#8f6410', '#7a540e', '#66460e', '#54390d'],
};

export const theme = createTheme({
  colors,
  primaryColor: 'brand',
  black: '#182426',
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  defaultRadius: 'md',
  cursorType: 'pointer',
  respectReducedMotion: true,
  headings: {
    fontWeight: '620',
    sizes: { h1: { fontSize: '1.625rem', lineHeight: '1.25' }, h2: { fontSize: '1rem' }, h3: { fontSize: '0.875rem' } },
  },
  components: {
    Alert: { defaultProps: { variant: 'light' } },
    Badge: { defaultProps: { variant: 'light', radius: 'sm', tt: 'none', fw: 550, fz: 12, lts: 0, px: 8 } },
    CloseButton: { defaultProps: { 'aria-label': 'Close' } },
    Input: { defaultProps: { mb: 0 } },
    InputWrapper: { defaultProps: { inputWrapperOrder: ['label', 'input', 'error', 'description'] } },
    Menu: { defaultProps: { shadow: 'md', position: 'bottom-end', withInitialFocusPlaceholder: false } },
    Modal: { defaultProps: { padding: 'lg', radius: 'lg', overlayProps: { backgroundOpacity: 0.45 } } },
    // A field at fault takes the focus, and its open list would cover the error.
    MultiSelect: { defaultProps: { openOnFocus: false } },
    NativeSelect: { defaultProps: { rightSectionWidth: 22 } },
    Select: { defaultProps: { openOnFocus: false } },
    Tooltip: { defaultProps: { multiline: true, maw: 320, events: { hover: true, focus: true, touch: true } } },
  },
});

export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: { '--mantine-color-placeholder': '#6b7777' },
  dark: {},
});
